import { symlinkSync } from 'node:fs'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { openBundle } from '../../../lib/bundle'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { ascii, binary, infoPlist, onPlatform, tree, watchWarnings } from './support'

const info = infoPlist({
  CFBundleIdentifier: 'org.example.Mixer',
  CFBundleExecutable: 'mixer',
  CFBundleName: 'Mixer',
})
afterEach(() => vi.unstubAllEnvs())

describe('layouts', () => {
  test.each([
    ['Contents/Info.plist', 'Contents/Resources', 'Contents/MacOS/mixer'],
    ['contents/info.plist', 'contents/Resources', 'contents/macos/mixer'],
    ['Resources/Info.plist', 'Resources', 'mixer'],
    ['Support Files/Info.plist', 'Support Files/Resources', 'Support Files/Executables/MacOS/mixer'],
    ['Info.plist', '', 'mixer'],
  ])('with %s', (infoFile, resources, executable) => {
    const root = tree({ [infoFile]: info, [executable]: '' })
    expect(openBundle(root)).toMatchObject({
      path: root,
      resourcePath: join(root, resources),
      executablePath: join(root, executable),
      id: 'org.example.Mixer',
    })
  })

  test('a framework prefers Resources, and anything else Contents', () => {
    const files = (name: string) => ({ [`${name}/Contents/`]: '', [`${name}/Resources/`]: '' })
    const root = tree({ ...files('A.framework'), ...files('A.app') })
    expect(openBundle(join(root, 'A.framework')).resourcePath).toBe(join(root, 'A.framework/Resources'))
    expect(openBundle(join(root, 'A.app')).resourcePath).toBe(join(root, 'A.app/Contents/Resources'))
  })

  test('Info-macos.plist wins', () => {
    const root = tree({
      'Contents/Info.plist': info,
      'Contents/Info-macos.plist': 'CFBundleIdentifier = mac;',
    })
    expect(openBundle(root).id).toBe('mac')
  })

  test('a directory with no Info.plist of its own has no id', () => {
    const root = tree({ 'Resources/Info.plist': info })
    expect(openBundle(join(root, 'Resources'))).toMatchObject({ id: undefined, executablePath: undefined })
  })

  test('the executable is named after the bundle by default, and cannot lie outside it', () => {
    const root = tree({
      'A.app/Contents/MacOS/A': '',
      'B.app/Info.plist': 'CFBundleExecutable = "../x";',
      x: '',
    })
    expect(openBundle(join(root, 'A.app')).executablePath).toBe(join(root, 'A.app/Contents/MacOS/A'))
    expect(openBundle(join(root, 'B.app')).executablePath).toBeUndefined()
  })

  test('the path may be relative, end in a slash or be a URL', () => {
    const root = tree({ 'Info.plist': info })
    for (const path of [relative('.', root), `${root}/`, pathToFileURL(root)])
      expect(openBundle(path).path).toBe(root)
  })
})

describe('info', () => {
  const files = {
    'Contents/Info.plist': info,
    'Contents/Resources/fr.lproj/InfoPlist.strings': Buffer.from(
      '\ufeffCFBundleName = "Table de mixage";\r\nCFBundleIdentifier = "fr";\r\n',
      'utf16le',
    ),
    'Contents/Resources/en.lproj/InfoPlist.strings': 'CFBundleExecutable = "english";',
  }

  test('prefers one strings file, falls back by key, and never localises the id', () => {
    const bundle = openBundle(tree(files), { languages: ['fr'] })
    expect(bundle.info('CFBundleName')).toBe('Table de mixage')
    expect(bundle.info('CFBundleExecutable')).toBe('mixer')
    expect([bundle.id, bundle.info('CFBundleIdentifier')]).toEqual(['org.example.Mixer', 'org.example.Mixer'])
    expect(bundle.infoDictionary.CFBundleName).toBe('Mixer')
    expect(bundle.localizations).toEqual(['en', 'fr'])
    expect([bundle.info('Missing'), bundle.info('__proto__')]).toEqual([undefined, undefined])
  })

  test('accepts an empty strings file', () => {
    const root = tree({ ...files, 'Contents/Resources/de.lproj/InfoPlist.strings': '' })
    expect(openBundle(root, { languages: ['de'] }).info('CFBundleName')).toBe('Mixer')
  })

  test.each([
    ['malformed', { 'InfoPlist.strings': 'CFBundleName = "Mischpult"' }, /line 1: expected ";"/],
    [
      'in a legacy code page',
      { 'InfoPlist.strings': Buffer.from('a = "\xfc";', 'latin1') },
      /not valid UTF-8/,
    ],
    ['a list', { 'InfoPlist.strings': '(a)' }, /must be a dictionary/],
    ['too deep', { 'InfoPlist.strings': '('.repeat(99) }, /limit of 64 levels/],
    ['a directory', { 'InfoPlist.strings/': '' }, /not a regular file/],
  ])('is not localised, with one warning, when the strings file is %s', (_, bad, cause) => {
    const warnings = watchWarnings()
    const [[name, content]] = Object.entries(bad)
    const root = tree({ ...files, [`Contents/Resources/de.lproj/${name}`]: content })
    const names = ['de', 'de', 'fr'].map((language) =>
      openBundle(root, { languages: [language] }).info('CFBundleName'),
    )
    expect(names).toEqual(['Mixer', 'Mixer', 'Table de mixage'])
    expect(warnings).toEqual([expect.stringMatching(`de.lproj/InfoPlist.strings: .*${cause.source}`)])
  })

  test('does not follow a strings file out of the bundle', () => {
    const warnings = watchWarnings()
    const root = tree({ 'A.app/Info.plist': info, outside: 'CFBundleName = outside;' })
    symlinkSync('../outside', join(root, 'A.app/InfoPlist.strings'))
    expect(openBundle(join(root, 'A.app')).info('CFBundleName')).toBe('Mixer')
    expect(warnings).toEqual([expect.stringContaining('is a link that leaves')])
  })

  test('takes a key for macOS over the plain one, except for the id and the executable', () => {
    const bundle = openBundle(
      tree({
        'Info.plist': `A-macos = mac; A = plain; B-macos = alone; C = plain; C-iphoneos = phone; "C~ipad" = pad;
          D-macos = mac; CFBundleIdentifier = id; CFBundleIdentifier-macos = other; CFBundleExecutable-macos = other;`,
        'fr.lproj/InfoPlist.strings': 'D = traduit; E-macos = mac; E = simple;',
      }),
      { languages: ['fr'] },
    )
    expect([...'ABCDE'].map(bundle.info)).toEqual(['mac', 'alone', 'plain', 'traduit', 'mac'])
    expect([bundle.infoDictionary.A, bundle.id, bundle.info('CFBundleExecutable')]).toEqual([
      'mac',
      'id',
      undefined,
    ])
  })

  test('counts a language that is only declared', () => {
    const root = tree({
      'Info.plist': 'A = plain; CFBundleLocalizations = (de, {});',
      'fr.lproj/InfoPlist.strings': 'A = traduit;',
    })
    expect(openBundle(root, { languages: ['de', 'fr'] }).info('A')).toBe('plain')
    expect(openBundle(root, { languages: ['it', 'fr'] }).info('A')).toBe('traduit')
  })

  test("uses the user's language by default", () => {
    vi.stubEnv('LANGUAGE', '')
    const nameIn = (locale: string) => {
      vi.stubEnv('LC_ALL', locale)
      return onPlatform('linux', () => openBundle(tree(files)).info('CFBundleName'))
    }
    expect(['fr_BE.UTF-8', 'C'].map(nameIn)).toEqual(['Table de mixage', 'Mixer'])
  })

  test('reads a compiled strings file', () => {
    const strings = binary([0xd1, 1, 2], ascii('CFBundleName'), ascii('Mischpult'))
    const root = tree({ ...files, 'Contents/Resources/de.lproj/InfoPlist.strings': strings })
    expect(openBundle(root, { languages: ['de'] }).info('CFBundleName')).toBe('Mischpult')
  })
})

describe('findResource', () => {
  test.each([
    [['fr'], ['.', 'fr', 'Base'], '.'],
    [['fr'], ['fr', 'Base', 'de'], 'fr'],
    [['ja', 'fr'], ['fr', 'de'], 'fr'],
    [['ja'], ['Base', 'de', 'fr'], 'de'],
    [['de', 'fr'], ['Base', 'fr'], 'Base'],
    [['ja'], ['en', 'fr'], 'en'],
    [['pt-BR'], ['pt', 'pt_BR', 'pt-PT'], 'pt_BR'],
    [['pt-AO'], ['pt', 'pt_BR'], 'pt'],
    [['pt-AO'], ['de', 'pt_BR'], 'pt_BR'],
    [['zh_TW'], ['zh-Hans', 'zh-Hant'], 'zh-Hant'],
    [['fr'], ['French', 'de'], 'French'],
    [['sv'], ['Swedish', 'de'], 'Swedish'],
    [['fa-IR'], ['Farsi', 'de'], 'Farsi'],
    [['th'], ['Thai', 'de'], 'Thai'],
    [['nb-NO'], ['no', 'nn', 'de'], 'no'],
    [['nb'], ['Norwegian', 'Nynorsk', 'de'], 'Norwegian'],
    [['no_NO.UTF-8'], ['nb', 'de'], 'nb'],
    [['he'], ['iw', 'de'], 'iw'],
    [['sr_RS@latin'], ['sr', 'sr-Latn'], 'sr-Latn'],
    [['en-IN'], ['en', 'en_GB'], 'en_GB'],
    [['en'], ['en', 'en_GB'], 'en'],
    [['es-MX'], ['es', 'es-419'], 'es-419'],
    [['pt-AO'], ['pt', 'pt_PT'], 'pt_PT'],
  ])('for %j among %j, in a German app, takes %s', (languages, places, expected) => {
    const file = (place: string) => join(place === '.' ? '' : `${place}.lproj`, 'help/a.txt')
    const root = tree({
      'Info.plist': 'CFBundleDevelopmentRegion = de;',
      ...Object.fromEntries(places.map((place) => [file(place), ''])),
    })
    expect(openBundle(root, { languages }).findResource('a', 'txt', 'help')).toBe(join(root, file(expected)))
  })

  test('falls back to Base for a file that the language lacks', () => {
    const root = tree({ 'fr.lproj/': '', 'Base.lproj/a': '', 'en.lproj/a': '' })
    expect(openBundle(root, { languages: ['fr'] }).findResource('a')).toBe(join(root, 'Base.lproj/a'))
  })

  test('finds a file for macOS, which wins only there', () => {
    const root = tree({ 'a.png': '', 'a-macos.png': '', 'b-c-macos.tar.gz': '', 'd-macos': '' })
    const found = () =>
      ['a.png', 'b-c.tar.gz', 'd'].map((name) => relative(root, openBundle(root).findResource(name)!))
    expect(onPlatform('darwin', found)).toEqual(['a-macos.png', 'b-c-macos.tar.gz', 'd-macos'])
    expect(onPlatform('linux', found)).toEqual(['a.png', 'b-c-macos.tar.gz', 'd-macos'])
  })

  test('takes the type in any spelling, and accents in either form', () => {
    const root = tree({ 'cafe\u0301.png': '' })
    const { findResource } = openBundle(root)
    const found = [findResource('café', 'png'), findResource('café', '.png'), findResource('café.png')]
    expect(found).toEqual(Array(3).fill(join(root, 'cafe\u0301.png')))
    expect(findResource('café', 'jpg')).toBeUndefined()
  })

  test.each([
    ['../secret'],
    ['a/../../secret'],
    ['..\\secret'],
    ['/secret'],
    ['secret', '', '..'],
    ['secret', '', '/'],
    ['a', '/../../secret'],
    ['a\0'],
  ])('refuses %j %j %j', (...args) => {
    const bundle = openBundle(join(tree({ 'A.app/a/': '', secret: '' }), 'A.app'))
    expect(() => bundle.findResource(...(args as [string]))).toThrow(/would leave the bundle/)
  })

  test('follows a link within the bundle, and refuses one that leaves it', () => {
    const root = tree({ 'A.app/real': '', 'A.app.old/secret': '' })
    symlinkSync('real', join(root, 'A.app/inside'))
    symlinkSync('../A.app.old', join(root, 'A.app/outside'))
    const bundle = openBundle(join(root, 'A.app'))
    expect(bundle.findResource('inside')).toBe(join(root, 'A.app/inside'))
    expect(() => bundle.findResource('secret', '', 'outside')).toThrow(/is a link that leaves/)
  })
})

test('bad arguments and files are clear errors', () => {
  const root = tree({
    'A.app/Contents/Info.plist': '(a)',
    'C.app/': '',
  })
  expect(() => openBundle(join(root, 'none'))).toThrow(/none does not exist/)
  expect(() => openBundle(join(root, 'A.app/Contents/Info.plist'))).toThrow(/is a file/)
  expect(() => openBundle(join(root, 'A.app'))).toThrow(/Info\.plist: .*must be a dictionary/)
  expect(() => openBundle(root, { languages: 'fr' as any })).toThrow(/pass a list/)
  expect(() => openBundle(root).findResource('')).toThrow(/names no file/)
  expect(() => openBundle(root).findResource(undefined as any)).toThrow(/the name is undefined/)
  expect(() => openBundle(root).info(1 as any)).toThrow(/must be a string/)
})
