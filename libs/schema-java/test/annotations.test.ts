import { fieldsOf, primitive, read, unsupported, warned } from './sources';

describe('constants', () => {
  const keyOf = (expression, imports = '') =>
    Object.keys(
      read({
        'k/Keys.java': `package k; public interface Keys { String ID = "i" + 'd', LOOP = LOOP; int TWO = (short) 0x2; }`,
        'k/More.java':
          'package k; public class More implements Keys { public static final String LONG = ID + "_" + (TWO << 2 | 1); }',
        'a/A.java': `package a; ${imports} class A { @JsonProperty(${expression}) String x; }`,
      }).types['a.A'],
    )[0];

  test.each([
    ['k.Keys.ID', '', 'id'],
    ['More.ID', 'import k.More;', 'id'],
    ['LONG', 'import static k.More.LONG;', 'id_9'],
    ['ID /* and */ + TWO * -3', 'import static k.More.*;', 'id-6'],
    ['1 + 2 + "x" + 1 + 010', '', '3x18'],
  ])('%s', (expression, imports, key) => expect(keyOf(expression, imports)).toBe(key));

  test.each(['k.Keys.LOOP', '"a" + 1.0', '"a".concat("b")', 'true ? "a" : "b"'])(
    '%s is not guessed',
    (expression) => {
      expect(keyOf(expression)).toBe('x');
    },
  );
});

describe('without a serializer', () => {
  test('the declared key is written, the others are read, and a warning names them', () => {
    expect(fieldsOf('private boolean isOn; private String name;', '@Data')).toEqual({
      isOn: warned(/A\.java:1: Jackson has the key "on" for "isOn"/, {
        ...primitive('boolean'),
        aliases: ['on'],
      }),
      name: 'string?',
    });
    expect(fieldsOf('private String mName; public String getName() { return mName; }')).toEqual({
      name: warned(/Gson has the key "mName"/, { type: 'string?', aliases: ['mName'] }),
    });
    expect(fieldsOf('@JsonProperty("j") @SerializedName("g") public String x;')).toEqual({
      j: warned(/Gson has the key "g"/, { type: 'string?', aliases: ['g'] }),
    });
  });

  test('a key that an annotation gives is in no doubt', () => {
    expect(fieldsOf('@JsonProperty("j") public String x;')).toEqual({ j: 'string?' });
    expect(fieldsOf('@SerializedName("g") public String x;')).toEqual({ g: 'string?' });
  });

  test('keys that only one side has are named', () => {
    const { types, warnings } = read({
      'A.java':
        'class A { public String a; @JsonBackReference public A up; public int getSize() { return 1; } }',
    });
    expect(types.A.up).toEqual(warned(/Jackson does not write "up"/, { type: 'A?' }));
    expect(warnings.A).toMatch(/also has the keys "size"/);
  });

  test('@JsonInclude changes only what is read', () => {
    expect(
      fieldsOf('public String a, c = "x"; public int b = 5;', '@JsonInclude(Include.NON_DEFAULT)'),
    ).toEqual({
      a: 'string?',
      c: { type: 'string?', absentAs: 'x', optional: false },
      b: { ...primitive('int32'), absentAs: 5, optional: false },
    });
  });

  test('a column is read, and with a serializer also written', () => {
    const body = '@Column(name = "\\"CUST_NM\\"", length = 9) private String name;';
    expect(fieldsOf(body, '@Data')).toEqual({ name: { type: 'string?', aliases: ['CUST_NM'] } });
    expect(fieldsOf(body, '@Data', 'spring')).toEqual({ name: { type: 'string?', column: 'CUST_NM' } });
  });
});

describe.each([undefined, 'jackson'])('what is not followed is named (serializer: %s)', (serializer) => {
  test.each([
    ['@JsonSerialize(using = Masked.class)', /Masked/],
    ['@JsonSerialize(contentConverter = Trim.class)', /Trim/],
    ['@JsonDeserialize(using = Lax.class)', /Lax/],
    ['@JsonRawValue', /JsonRawValue/],
    ['@JsonFilter("f")', /JsonFilter/],
    ['@JsonbProperty("y")', /JsonbProperty/],
    ['@JSONField(name = "y")', /JSONField/],
    ['@JsonInclude(Include.CUSTOM)', /CUSTOM/],
  ])('%s', (annotation, pattern) => {
    expect(fieldsOf(`${annotation} public int x;`, '', serializer).x.warning).toMatch(pattern);
  });

  test('on a class', () => {
    const { warnings } = read(
      { 'A.java': '@JsonAppend(attrs = @Attr("v")) class A { public int x; }' },
      { serializer },
    );
    expect(warnings.A).toMatch(/A\.java:1: @JsonAppend is not followed/);
  });
});

describe('with a serializer', () => {
  test('a class that is not written as an object is no record', () => {
    const { types } = read({ 'A.java': 'class A { @JsonValue String x; }' }, { serializer: 'jackson' });
    expect(types.A['(unknown fields)']).toEqual(unsupported(/@JsonValue writes it as one value/));
  });

  test('tags in a Java name outlive its key, and a naming strategy makes none', () => {
    const head = '@Data @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)';
    expect(fieldsOf('String due_date_yyyy_MM_dd; Boolean isNullable;', head, 'jackson')).toEqual({
      due_date_yyyy_mm_dd: { type: 'string?', tags: 'date_yyyy_MM_dd', plain: true },
      is_nullable: { type: 'boolean?', plain: true },
    });
  });

  test('Lombok passes annotations on to its accessors', () => {
    const body =
      '@Getter(onMethod_ = @JsonProperty("b")) String a; @Getter(onMethod = @__({ @JsonIgnore })) String c;';
    expect(fieldsOf(body, '', 'jackson')).toEqual({ b: 'string?' });
  });

  test('subtypes are found in other files, with their type arguments', () => {
    const { types, variants } = read(
      {
        'A.java': 'class A { public Result<Long> result; }',
        'Result.java': '@JsonTypeInfo(use = Id.SIMPLE_NAME, property = "is") interface Result<T> {}',
        'Ok.java': 'record Ok<V>(V value) implements\n Cloneable, Result<V> {}',
      },
      { serializer: 'spring', types: ['A'] },
    );
    expect(variants).toEqual({ 'Result(java.lang.Long)': { by: 'is', cases: { Ok: 'Ok(java.lang.Long)' } } });
    expect(types['Ok(java.lang.Long)']).toEqual({ is: { type: 'string', fixed: 'Ok' }, value: 'int64?' });
  });

  test('types that hold themselves end', () => {
    const source = `class A { @JsonUnwrapped public A inner; public Tree tree; public Self self; }
      class Tree extends java.util.ArrayList<Tree> {} class Self { @JsonValue Self self; }`;
    expect(read({ 'A.java': source }, { serializer: 'jackson' }).types.A).toEqual({
      inner: unsupported(/leads back/),
      tree: 'json[]?',
      self: 'json',
    });
  });

  test('an unknown one is refused', () => {
    expect(() => fieldsOf('', '', 'Jackson')).toThrow(
      '"Jackson" is unknown. Use one of: jackson, spring, gson.',
    );
  });
});

test('a class that shows Jackson none of its fields has a warning', () => {
  const warningsOf = (body, serializer) => read({ 'A.java': `class A { ${body} }` }, { serializer }).warnings;
  expect(warningsOf('private int id;', 'spring')).toEqual({
    A: expect.stringMatching(/A\.java:1: Jackson sees none of its fields/),
  });
  expect(warningsOf('private int id;', 'gson')).toBeUndefined();
  expect(warningsOf('public int id;', 'spring')).toBeUndefined();
  expect(warningsOf('static int count;', 'spring')).toBeUndefined();
});
