// Reads what typings/ and the slots' interfaces declare, as plain data that can be sent to an app.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { projectRoot } from '../support/app'

const parse = (path) =>
  ts.createSourceFile(path, readFileSync(join(projectRoot, path), 'utf8'), ts.ScriptTarget.Latest, true)
    .statements
const filesIn = (folder) => readdirSync(join(projectRoot, folder)).map((file) => `${folder}/${file}`)
const byName = (statements) =>
  new Map(statements.filter((node) => node.name).map((node) => [node.name.text, node]))

const typings: any = parse('typings/Atk-1.0.d.ts')
const ours: any = [
  ...filesIn('lib/atk/slots'),
  ...filesIn('lib/atk/structs'),
  'lib/description/schema/fields.ts',
].flatMap((file) => [...parse(file)])
const ourTypes = byName(
  ours.filter((node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)),
)
const enums = new Set(typings.filter(ts.isEnumDeclaration).map(({ name }) => name.text))
const isStruct = (node) => ts.isClassDeclaration(node) && !node.heritageClauses
const structs = byName(
  typings.filter((node) => isStruct(node) && node.members.some(ts.isPropertyDeclaration)),
)
const aliases = { AccessibleLike: 'Object', HyperlinkLike: 'Hyperlink', GObjectLike: 'GObject.Object' }

const membersIn = (node) => [
  ...node.members,
  ...(node.heritageClauses?.[0].types ?? []).flatMap((base) => membersIn(ourTypes.get(base.getText()))),
]
const fieldsOf = (node) => ({
  fields: Object.fromEntries(
    membersIn(node)
      .filter((member) => ts.isPropertyDeclaration(member) || ts.isPropertySignature(member))
      .map(({ name, type, questionToken }) => [
        name.text,
        questionToken ? { union: [shapeOf(type), 'undefined'] } : shapeOf(type),
      ]),
  ),
})

/** A type, as its name or as `{ list }`, `{ tuple }`, `{ union }`, `{ fields }` or `{ enum }`. */
function shapeOf(type) {
  if (ts.isArrayTypeNode(type)) return { list: shapeOf(type.elementType) }
  if (ts.isTupleTypeNode(type)) return { tuple: type.elements.map(shapeOf) }
  if (ts.isUnionTypeNode(type)) return { union: type.types.map(shapeOf) }
  if (ts.isNamedTupleMember(type)) return shapeOf(type.type)
  if (ts.isFunctionTypeNode(type)) return 'function'
  const name = type.getText().replace(/^Atk\./, '')
  if (enums.has(name)) return { enum: name }
  if (structs.has(name)) return { struct: name, ...fieldsOf(structs.get(name)) }
  const own: any = name === 'PropertyChange' ? undefined : ourTypes.get(name)
  return aliases[name] ?? (own ? (own.members ? fieldsOf(own) : shapeOf(own.type)) : name)
}

const signatureOf = (node) => ({
  parameters: node.parameters.map(({ name, type }) => ({ name: name.text, shape: shapeOf(type) })),
  result: node.type && shapeOf(node.type),
})

function membersOf(owner, members, areStatic = false) {
  return members.flatMap((member) => {
    const modifiers = ts.getCombinedModifierFlags(member)
    const name = member.name?.text
    if (ts.isConstructorDeclaration(member)) return { kind: 'constructor', owner, name: 'constructor' }
    if (ts.isEnumMember(member)) return { kind: 'constant', owner, name, result: 'number' }
    if (!member.parameters) {
      const isWritable = !(modifiers & ts.ModifierFlags.Readonly)
      return { kind: 'property', owner, name, result: shapeOf(member.type), isWritable }
    }
    if (!['on', 'once', 'off', 'emit'].includes(name)) {
      const kind = areStatic || modifiers & ts.ModifierFlags.Static ? 'function' : 'method'
      return { kind, owner, name, ...signatureOf(member) }
    }
    // `notify`, and the forms that take any string, are GObject's.
    const [signal, callback] = member.parameters
    if (!ts.isLiteralTypeNode(signal.type) || signal.type.literal.text === 'notify') return []
    return { kind: name, owner, name: signal.type.literal.text, ...signatureOf(callback.type) }
  })
}

/** Every function, method, constructor, property, signal and constant of the ATK namespace. */
export const declared = typings.flatMap((node) => {
  if (node.members) return membersOf(node.name.text, node.members)
  if (ts.isFunctionDeclaration(node)) return membersOf('', [node], true)
  if (ts.isModuleDeclaration(node)) return membersOf(node.name.text, (node.body as any).statements, true)
  if (ts.isImportDeclaration(node) || ts.isTypeAliasDeclaration(node)) return []
  const [{ name, type }] = node.declarationList.declarations
  if (type.members) return membersOf(name.text, type.members, true)
  return { kind: 'constant', owner: '', name: name.text, result: shapeOf(type) }
})

/** Every slot. */
export const slots = ours
  .filter((node) => ts.isInterfaceDeclaration(node) && /(?<!^Interface)Slots$/.test(node.name.text))
  .flatMap((node) => membersOf(node.name.text, node.members))
  .map((slot) => ({ ...slot, kind: 'slot' }))
