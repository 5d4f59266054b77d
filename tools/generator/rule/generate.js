const { join } = require('node:path');
const { Script } = require('node:vm');
const { formatFiles, generateFiles, logger, names, readJson } = require('@nx/devkit');

/** The rule's function stands beside these in the templates. */
const TAKEN = ['alone', 'checkRule', 'digitsOf', 'expect', 'exports', 'helper', 'report', 'require', 'test'];

/**
 * @param {import('@nx/devkit').Tree} tree
 * @param {{ name: string }} options
 */
module.exports = async function generateRule(tree, options) {
  const name = options.name.replace(/^rules-/, '');
  if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(name)) {
    throw new Error(`${JSON.stringify(name)} is not a rule's name. Use kebab-case, such as account-numbers.`);
  }
  const { propertyName: factory, className } = names(name);
  if (TAKEN.includes(factory) || isReservedWord(factory)) {
    throw new Error(`The rule's function cannot be called ${factory}. Choose another name.`);
  }
  const folder = `libs/rules-${name}`;
  if (tree.exists(folder)) throw new Error(`${folder} exists already. Choose another name, or remove it.`);

  const { version: coreVersion, engines } = readJson(tree, 'libs/core/package.json');
  // A capital keeps the tag apart from ordinary snake_case: customer_iban must stay a plain name.
  const tag = `as${className}`;
  generateFiles(tree, join(__dirname, 'files'), folder, {
    name,
    factory,
    tag,
    coreVersion,
    node: engines.node,
  });
  await formatFiles(tree);
  return () => logger.info(`Run "npm install" to link the package, then "npx jest ${folder}".`);
};

/** @param {string} word */
function isReservedWord(word) {
  try {
    new Script(`'use strict'; async () => { let ${word}; };`);
    return false;
  } catch {
    return true;
  }
}
