import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

test("a strict consumer gets the compile errors that it should, and none from the package's declarations", () => {
  const options = {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2022,
    types: [],
  }
  const program = ts.createProgram([join(__dirname, 'fixtures', 'consumer.ts')], options)
  const ours = program.getSourceFiles().filter(({ fileName }) => !/node_modules|build\/types/.test(fileName))
  expect(ours.some(({ fileName }) => fileName.endsWith('dist/gtk4/index.d.ts'))).toBe(true)
  const errors = ours.flatMap((file) => program.getSemanticDiagnostics(file))
  expect(
    errors.map(
      ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    ),
  ).toEqual([])
})
