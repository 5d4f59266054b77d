import { importJava } from '@fieldcast/schema-java';
import { join } from 'node:path';
import * as parsing from '../src/parse/parse-unit';
import { fieldsOf, folderOf, primitive, read, unsupported, warned } from './sources';

const DAY = { type: 'string?', tags: 'date_yyyy_MM_dd_orJava', lenient: true };

describe('types', () => {
  test.each([
    ['int x', primitive('int32')],
    ['long x', primitive('int64')],
    ['double x', primitive('float64')],
    ['boolean x', primitive('boolean')],
    ['char x', 'string'],
    ['Integer x', 'int32?'],
    ['java.lang.Long x', 'int64?'],
    ['BigDecimal x', 'decimal?'],
    ['Date x', { type: 'Date?', lenient: true }],
    ['Instant x', { type: 'Date?', lenient: true }],
    ['java.sql.Date x', DAY],
    ['List<LocalDate> x', { ...DAY, type: 'string?[]?' }],
    ['int[] x[]', 'int32[]?[]?'],
    ['byte[] x', 'string?'],
    ['Set<? extends Long> x', 'int64?[]?'],
    ['Map<String, List<Integer>> x', 'Record<int32?[]?>?'],
    ['List<List<List<Long>>> x = make(a < b, c >> 2)', 'int64?[]?[]?[]?'],
    ['@NotNull Optional<String> x', 'string?'],
    ['@NotNull List<@NonNull String> x', 'string[]'],
    ['@javax.annotation.Nonnull String x', 'string'],
    ['@NotNull(groups = Create.class) String x', 'string?'],
    ['String @NonNull [] x', 'string?[]'],
    ['DayOfWeek x', 'java.time.DayOfWeek?'],
    ['@JsonFormat(pattern = "dd/MM/yyyy") Date x', { type: 'string?', tags: 'date_dd_slash_MM_slash_yyyy' }],
    ['@JsonFormat(pattern = "yyyyMMdd") LocalDate x', { type: 'string?', tags: 'date_yyyyMMdd' }],
    ['@JsonFormat(pattern = "QQQ") LocalDate x', unsupported(/"QQQ"/)],
    ['Object x', 'json'],
    ['List x', 'json[]?'],
    ['Map<List<String>, String> x', unsupported(/keys/)],
    ['Money x', unsupported(/A\.java:1: Money is neither in the source/)],
  ])('%s', (declaration, expected) => expect(fieldsOf(`${declaration};`)).toEqual({ x: expected }));

  test("a name's own date tag stands", () => {
    expect(fieldsOf('LocalDate due_date_dd_MM_yyyy, birth_date, order_date_id, due_date_month;')).toEqual({
      due_date_dd_MM_yyyy: 'string?',
      birth_date: DAY,
      order_date_id: DAY,
      due_date_month: DAY,
    });
  });

  test("an instant is held as its name's tag says", () => {
    expect(Object.values(fieldsOf('Date a_date_iso, b_date_epochMillis, c_date_yyyy_MM_dd;'))).toEqual([
      'Date?',
      'int64?',
      'string?',
    ]);
  });

  test('@NullMarked reverses the default, on a class or a package', () => {
    const expected = { a: 'string', b: 'string?' };
    expect(fieldsOf('String a; @Nullable String b;', '@NullMarked')).toEqual(expected);
    const { types } = read({
      'p/package-info.java': '@NullMarked package p;',
      'p/A.java': 'package p; class A { String a; @Nullable String b; }',
    });
    expect(types['p.A']).toEqual(expected);
  });
});

describe('members', () => {
  test('static, transient and ignored fields are left out', () => {
    const body = `static int a; transient int b; @JsonIgnore int c; int d, f; private String e;
      public int getB() { return b; } public void setB(int b) {} @JsonIgnore int getF() { return f; }`;
    expect(fieldsOf(body, '@Data @JsonIgnoreProperties({"d"})')).toEqual({ e: 'string?' });
  });

  test('bean properties', () => {
    const body = `private String mName; public String getName() { return mName; }
      private String city; @NotNull public String getCity() { return city; }
      public Long getSize() { return load(); } public void setSize(Long size) { save(size); }
      public String getLabel() { return mName + city; }`;
    expect(fieldsOf(body)).toEqual({
      name: warned(/mName/, { type: 'string?', aliases: ['mName'] }),
      city: 'string',
      size: 'int64?',
    });
  });

  test('records, nested types and interfaces with getters', () => {
    const { types } = read({
      'A.java': `package p; public record A(@JsonProperty("n") B b, String... rest) {
        A { check(); } record B(View v) {} interface View { String getId(); } }`,
    });
    expect(types).toEqual({
      'p.A': { n: 'p.A.B?', rest: 'string?[]?' },
      'p.A.B': { v: 'p.A.View?' },
      'p.A.View': { id: 'string?' },
    });
  });

  test('a very long initializer', () => {
    expect(fieldsOf(`String sql = ${'"a" + // part\n'.repeat(3000)} "";`)).toEqual({ sql: 'string?' });
  });

  test('any legal name works', () => {
    const names = ['__proto__', 'constructor', 'to', 'with', 'exports', 'record', 'größe', '$x'];
    expect(Object.keys(fieldsOf(`String ${names.join(', ')};`))).toEqual(names);
  });

  test('code, comments and strings never pass for fields', () => {
    const body = `/* int no; */ String a = "} int no; {"; Class<?> c = A.class; char b = '{'; // int no;
      static { } int[] d = { 1, 2 }; String e = """
        } " int no;""";
      transient Runnable r = wrap(() -> { switch (o) { case P(int x) when x > 0 -> {} } }, new X() { int no; });
      int f(Object o) { class Local { int no; } return switch (o) { case String s when s.isEmpty() -> 1; }; }
      @interface Marker { int value() default 1; }
      String z;`;
    expect(Object.keys(fieldsOf(body))).toEqual(['a', 'c', 'b', 'd', 'e', 'z']);
  });
});

describe('keys', () => {
  test.each([
    [
      '@JsonProperty("paid_on") Integer paid_date_yyyy_MM_dd_nullable',
      { paid_on: { type: 'int32?', tags: 'date_yyyy_MM_dd_nullable' } },
    ],
    ['@JsonProperty("p") Integer paid_date_yyyy_MM_ddd', { p: { type: 'int32?', tags: 'date_yyyy_MM_ddd' } }],
    ['@JsonProperty("p") LocalDate due_date_dd_MM_yyyy', { p: { type: 'string?', tags: 'date_dd_MM_yyyy' } }],
    ['@JsonProperty("p") String user_default_language', { p: 'string?' }],
    ['@JsonProperty("isNullable") Boolean is_nullable', { isNullable: 'boolean?' }],
    ['@JsonProperty(required = true, value = "a\\"\\u00e9\\n") String x', { 'a"é\n': 'string?' }],
    ['@JsonProperty("a" + "b") String x', { ab: 'string?' }],
    ['@JsonProperty String x', { x: 'string?' }],
    ['static final String K = "k"; @JsonProperty(K) String x', { k: 'string?' }],
    ['@JsonProperty(Other.K) String x', { x: unsupported(/Other\.K is unknown/) }],
    ['String x; A(@JsonProperty("y") String x) {}', { y: 'string?' }],
    ['@JsonProperty("y") String x; String y', { y: unsupported(/two fields/) }],
  ])('%s', (body, expected) => expect(fieldsOf(`${body};`)).toEqual(expected));

  test('@JsonNaming', () => {
    const head = '@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)';
    expect(Object.keys(fieldsOf('String firstName, userID;', head))).toEqual(['first_name', 'user_id']);
  });

  test("a third party's tags survive a rename", () => {
    const rule = {
      name: 'iban',
      apiVersion: 1,
      tags: { iban: (words) => words.length === 0 },
      describe: () => undefined,
    };
    const files = { 'A.java': 'class A { @JsonProperty("k") String pay_to_iban; }' };
    expect(read(files, { rules: [rule] }).types.A).toEqual({ k: { type: 'string?', tags: 'iban' } });
  });
});

describe('enums', () => {
  test('codes come from the constructor, and @JsonValue puts them in the data', () => {
    const { enums, types } = read({
      'A.java': `class A { Size size; Level level; Named named; }
        enum Size { SMALL("Small", "S") { void f() {} }, LARGE("Large", "L"); final String label, code;
          Size(String l, String c) { this.code = c; label = l; } @JsonValue String code() { return code; } }
        @AllArgsConstructor enum Level { LOW(-1), HIGH(1_000); final int value; }
        enum Named { @JsonProperty("on") A, B }`,
    });
    expect(enums).toEqual({
      Size: { SMALL: 'S', LARGE: 'L' },
      Level: { LOW: -1, HIGH: 1000 },
      Named: ['on', 'B'],
    });
    expect(types.A).toEqual({
      size: { type: 'string?', tags: 'enum_Size_code', enums: { Size: 'Size' } },
      level: 'Level?',
      named: 'Named?',
    });
  });

  test('a tag finds its enum by scope, or anywhere if it is the only one', () => {
    const files = {
      'a/Stage.java': 'package a; enum Stage { X }',
      'b/Stage.java': 'package b; enum Stage { Y }',
      'b/Pay_Kind.java': 'package b; enum Pay_Kind { Z }',
      'c/A.java': 'package c; import b.Stage; class A { String s_enum_Stage, k_enum_Pay_Kind_lowercase; }',
      'c/B.java': 'package c; class B { String s_enum_Stage; }',
    };
    const { enums, types } = read(files, { types: ['A', 'B'] });
    expect(enums).toEqual({ 'b.Stage': ['Y'], 'b.Pay_Kind': ['Z'] });
    expect(types['c.A'].s_enum_Stage.enums).toEqual({ Stage: 'b.Stage' });
    expect(types['c.B'].s_enum_Stage).toEqual(unsupported(/a\.Stage or b\.Stage/));
  });
});

describe('names and inheritance', () => {
  const shop = {
    'a/Address.java': 'package a; public class Address { String street; }',
    'b/Address.java': 'package b; public class Address { String zip; }',
    'b/Base.java':
      'package b; public abstract class Base<K, V> { K id; V[] all; Address home; enum Kind { X } }',
    'c/Middle.java': 'package c; import b.*; class Middle<T> extends Base<Long, T> { Page<T> page; }',
    'c/Page.java': 'package c; class Page<T> { java.util.List<T> items; }',
    'c/Order.java':
      'package c; import a.Address; class Order extends Middle<Address> { b.Address bill; Kind kind; }',
    'c/Vague.java': 'package c; import a.*; import b.*;\nclass Vague { Address where; }',
  };

  test('generic bases over several levels, each name read where it is written', () => {
    const { types } = read(shop);
    expect(Object.entries(types['c.Order'])).toEqual([
      ['id', 'int64?'],
      ['all', 'a.Address?[]?'],
      ['home', 'b.Address?'],
      ['page', 'c.Page(a.Address)?'],
      ['bill', 'b.Address?'],
      ['kind', 'b.Base.Kind?'],
    ]);
    expect(types['c.Page(a.Address)']).toEqual({ items: 'a.Address?[]?' });
    expect(types['c.Vague'].where).toEqual(
      unsupported(/Vague\.java:2: Address could be a\.Address or b\.Address/),
    );
  });

  test('with `types`, only the files that they need are parsed, to the same result', () => {
    const folder = folderOf({ ...shop, 'c/Other.java': 'package c; class Other { int x; }' });
    const whole = importJava(folder);
    const parse = jest.spyOn(parsing, 'parseUnit');
    const { types } = importJava(folder, { types: ['Order'] });
    const parsed = parse.mock.calls.map(([path]) => path.slice(folder.length + 1)).sort();
    parse.mockRestore();
    expect(parsed).toEqual(
      Object.keys(shop)
        .filter((name) => name !== 'c/Vague.java')
        .sort(),
    );
    expect(Object.keys(types)).toHaveLength(4);
    expect(whole.types).toMatchObject(types);
  });

  test('a single file finds what it refers to beside it', () => {
    const { types } = importJava(join(folderOf(shop), 'c/Order.java'));
    expect(types['c.Order']).toEqual(read(shop).types['c.Order']);
  });

  test('wrong names', () => {
    expect(() => read(shop, { types: ['Address'] })).toThrow(/ambiguous.*a\.Address, b\.Address/);
    expect(() => read(shop, { types: ['Ordr'] })).toThrow(/Did you mean "Order"/);
    expect(() => read({ 'notes.txt': '' })).toThrow(/no \.java files/);
  });

  test('a long chain, and generics that never end', () => {
    const chain = Array.from({ length: 40 }, (_, i) => `class C${i + 1} extends C${i} { String f${i}; }`);
    const { types } = read({ 'C.java': `class C0 {} ${chain.join(' ')} class N<T> { N<N<T>> next; }` });
    expect(Object.keys(types.C40)).toHaveLength(40);
    expect(JSON.stringify(types)).toContain('nest without end');
  });
});

describe('a type whose fields are not all known is never taken for complete', () => {
  test.each([
    ['unknown base', { 'A.java': '\nclass A extends lib.Base { int x; }' }, /A\.java:2: A extends lib\.Base/],
    ['cycle', { 'A.java': 'class A extends B { int x; } class B extends A {}' }, /itself/],
    ['syntax', { 'A.java': 'class A {\n int x;\n int y z;\n}' }, /A\.java:3: this is not valid Java/],
    ['surplus brace', { 'A.java': 'class A { int x; }\n int y;' }, /A\.java:2/],
    ['cut short', { 'A.java': 'class A { int x; void f() {' }, /not valid Java/],
    ['no class at all', { 'A.java': '<<<<<<< HEAD' }, /not valid Java/],
    ['twice', { 'A.java': 'class A { int x; }', 'old/A.java': 'class A {}' }, /also declared in/],
  ])('%s', (_, broken, reason) => {
    const files = { ...broken, 'User.java': 'class User { A a; String name; }' };
    const { types } = read(files);
    expect(types.User).toEqual({ a: unsupported(reason), name: 'string?' });
    for (const field of [...Object.values(types.A), types.A['(unknown fields)']])
      expect(field).toEqual(unsupported(reason));
    expect(() => read(files, { types: ['A'] })).toThrow(reason);
  });
});

describe('encodings', () => {
  const source = '// Größe\nclass A {\n String a;\n Money b;\n String größe; }';
  const expected = { a: 'string?', b: unsupported(/A\.java:4/), größe: 'string?' };
  test.each([
    ['byte-order mark', `\ufeff${source}`],
    ['CR', source.replaceAll('\n', '\r')],
    ['UTF-16LE', Buffer.from(`\ufeff${source}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(source, 'utf16le').swap16()],
  ])('%s', (_, bytes) => expect(read({ 'A.java': bytes }).types.A).toEqual(expected));

  test('a code page spoils only the names that depend on it', () => {
    const { types } = read({ 'A.java': Buffer.from(source, 'latin1') });
    expect(types.A).toEqual({ ...expected, größe: unsupported(/save the file as UTF-8/) });
  });
});
