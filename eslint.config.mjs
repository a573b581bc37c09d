import js from '@eslint/js'
import { createNodeResolver, importX } from 'eslint-plugin-import-x'
import { defineConfig } from 'eslint/config'
import tseslint from 'typescript-eslint'

// Each folder of lib/, and the others that it may import besides `common`.
const mayImport = {
  common: [],
  description: [],
  protocol: [],
  gobject: [],
  gtk: ['gobject', 'description'],
  atk: ['gobject', 'description'],
  'adapters/atk': ['atk', 'gtk', 'gobject', 'description'],
  'adapters/dbus': ['protocol', 'description'],
  gtk3: ['adapters/atk', 'atk', 'gtk', 'gobject', 'description'],
  gtk4: ['adapters/dbus', 'protocol', 'gtk', 'gobject', 'description'],
  atspi: ['protocol', 'description/schema'],
  testing: ['atspi', 'protocol', 'description/schema'],
  cli: ['testing', 'atspi', 'protocol', 'description/schema'],
  bundle: [],
  app: ['bundle', 'gtk', 'gobject'],
}

// Each folder of description/, and the others whose values it may not import.
const insideDescription = {
  schema: ['tree', 'orca', 'queries', 'keyboard'],
  tree: ['queries', 'keyboard'],
  orca: ['queries', 'keyboard'],
  queries: ['keyboard'],
  keyboard: ['orca'],
}

const zones = Object.entries(mayImport).map(([folder, allowed]) => ({
  // The entry point of ATK also exports `serveAccessible`, which is part of its adapter.
  target: folder === 'atk' ? ['lib/atk/!(index.ts)', 'lib/atk/*/**'] : `lib/${folder}`,
  from: 'lib',
  except: [...new Set([folder, 'common', ...allowed])],
  message: `lib/${folder} may import only: ${['common', ...allowed].join(', ')}. See ARCHITECTURE.md.`,
}))

const barring = (files, regex, message) => ({
  files: [files],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      { patterns: [{ regex, message, allowTypeImports: true }] },
    ],
  },
})

const layers = [
  {
    files: ['lib/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts'] })],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones }],
      // A class whose parent is in a circle of imports can be undefined when it loads.
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^(node-gtk|gtk-access)', message: 'Use gobject/namespaces, or a relative path.' },
          ],
        },
      ],
    },
  },
  ...Object.entries(insideDescription).map(([folder, barred]) =>
    barring(
      `lib/description/${folder}/**`,
      `^(\\.\\./)+(${barred.join('|')})(/|$)`,
      `description/${folder} lies below that folder. See ARCHITECTURE.md.`,
    ),
  ),
  barring(
    'lib/adapters/**',
    '/description/(?!queries/|schema/|tree/(tree|host|reports)$|orca/version$)',
    'An adapter gets its answers from description/queries. See ARCHITECTURE.md.',
  ),
]

export default defineConfig(
  { ignores: ['build', 'dist', 'docs/api', 'typings/{Atk,GLib,GObject}-*.d.ts'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      // The type checker finds undefined names in the source, and running finds them in tests.
      'no-undef': 'off',
      '@typescript-eslint/no-require-imports': ['error', { allowAsImport: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{lib,samples,scripts,bench}/**/*.{ts,mts}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['test/**', '**/*.js', '**/*.cjs'],
    rules: {
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  layers,
)
