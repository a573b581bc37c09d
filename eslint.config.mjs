import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import tseslint from 'typescript-eslint'

// Each folder of lib/, and the others that it may import.
const mayImport = {
  common: [],
  description: ['common'],
  protocol: ['common'],
  gobject: ['description', 'common'],
  atk: ['gobject', 'description', 'common'],
  server: ['protocol', 'description', 'common'],
  gtk3: ['atk', 'gobject', 'description', 'common'],
  gtk4: ['server', 'protocol', 'gobject', 'description', 'common'],
  atspi: ['protocol', 'description', 'common'],
  testing: ['atspi', 'protocol', 'description', 'common'],
  cli: ['testing', 'atspi', 'protocol', 'description', 'common'],
  bundle: ['common'],
  app: ['bundle', 'gobject', 'common'],
}

const layers = Object.entries(mayImport).map(([folder, allowed]) => {
  const barred = Object.keys(mayImport).filter((other) => other !== folder && !allowed.includes(other))
  const message = `lib/${folder} may import only: ${allowed.join(', ') || 'itself'}. See ARCHITECTURE.md.`
  const patterns = [{ regex: `^((\\.\\./)+(${barred.join('|')})(/|$)|node-gtk|gtk-access)`, message }]
  return { files: [`lib/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
})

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
