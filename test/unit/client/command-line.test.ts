import { expect, test } from 'vitest'
import { CommandLine } from '../../../lib/cli/command'

const options = { app: { value: 'NAME', help: '' }, depth: { value: 'N', help: '' }, json: { help: '' } }
const parse = (line: string) => new CommandLine(line.split(' '), options)

test('options are read up to --, and the rest is the program', () => {
  const line = parse('--app a,b --app=c --depth 3 -- node --json')
  expect([line.list('app'), line.text('app'), line.wholeNumber('depth', 0)]).toEqual([
    ['a', 'b', 'c'],
    'c',
    3,
  ])
  expect([line.has('json'), line.program]).toEqual([false, ['node', '--json']])
})

test.each([
  ['--jsn', 'did you mean "--json"'],
  ['--constructor', '"--constructor" is not an option'],
  ['--depth two', 'it must be a whole number'],
  ['--app', '--app needs a value'],
  ['--app --json', '--app needs a value'],
  ['--depth=', '--depth needs a value'],
  ['--json=yes', '--json takes no value'],
  ['gedit', 'name an app with --app'],
])('"%s" is an error', (line, cause) => expect(() => parse(line).wholeNumber('depth', 0)).toThrow(cause))
