// A form of GTK's own widgets. setAccessible ties each field to its label and its error message.
import { announce, setAccessible, supports } from 'gtk-access/gtk4'
import { Gtk, type GtkTypes } from '../support/gtk4'
import { margins, runApp } from '../support/gtk4-app'

interface Question {
  title: string
  required: boolean
  placeholder: string
  /** What is wrong with an answer that is not empty. */
  problemWith?(answer: string): string | undefined
}

const questions: Question[] = [
  { title: 'Full name', required: true, placeholder: 'Ada Lovelace' },
  {
    title: 'Email',
    required: true,
    placeholder: 'ada@example.org',
    problemWith: (answer) =>
      /^[^@\s]+@[^@\s]+\.[^@\s]+$/.test(answer) ? undefined : 'Enter an address such as ada@example.org',
  },
  {
    title: 'Guests',
    required: false,
    placeholder: '0',
    problemWith: (answer) => (/^[0-4]$/.test(answer) ? undefined : 'Enter a number from 0 to 4'),
  },
]

const text = (label: string, ...cssClasses: string[]): GtkTypes.Label => {
  const widget = new Gtk.Label({ label, xalign: 0 })
  for (const name of cssClasses) widget.addCssClass(name)
  return widget
}

/** An old GTK does not pass an error message on, and a description is the nearest thing. */
const errorRelation = supports('attribute:errorMessage') ? 'errorMessage' : 'describedBy'

class Field {
  readonly box = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL, spacing: 6 })
  readonly entry = new Gtk.Entry({ activatesDefault: true })
  readonly #error = text('', 'error')

  constructor(private readonly question: Question) {
    const { title, required, placeholder } = question
    const [label, note] = [text(title, 'heading'), text(required ? 'Required' : 'Optional', 'dim-label')]
    const heading = new Gtk.Box({ spacing: 8 })
    for (const widget of [label, note]) heading.append(widget)
    for (const widget of [heading, this.entry, this.#error]) this.box.append(widget)
    this.entry.setPlaceholderText(placeholder)
    this.#error.setVisible(false)

    // The note is part of the name, since an old GTK does not pass `required` on.
    setAccessible(this.entry, { labelledBy: [label, note] })
    if (supports('attribute:required')) setAccessible(this.entry, { required })
    this.entry.on('changed', () => void (this.#error.getVisible() && this.check()))
  }

  /** Shows or clears the error message, and gives it. */
  check(): string | undefined {
    const { title, required, problemWith } = this.question
    const answer = this.entry.getText().trim()
    const missing = required ? `Enter your ${title.toLowerCase()}` : undefined
    const problem = answer ? problemWith?.(answer) : missing
    this.#error.setLabel(problem ?? '')
    this.#error.setVisible(problem !== undefined)
    this.entry[problem ? 'addCssClass' : 'removeCssClass']('error')
    setAccessible(this.entry, {
      invalid: problem ? true : null,
      [errorRelation]: problem ? this.#error : null,
    })
    return problem
  }
}

runApp('form', 'Registration', (window) => {
  const fields = questions.map((question) => new Field(question))
  const status = text('', 'success')
  const submit = new Gtk.Button({ label: 'Register' })
  submit.addCssClass('suggested-action')
  submit.on('clicked', () => {
    const problems = fields.map((field) => field.check())
    const first = problems.findIndex(Boolean)
    status.setLabel(first < 0 ? 'You are registered' : '')
    fields[first]?.entry.grabFocus()
    announce(window, problems[first] ?? status.getLabel())
  })

  const footer = new Gtk.CenterBox({ marginTop: 6 })
  footer.setStartWidget(status)
  footer.setEndWidget(submit)
  const form = new Gtk.Box({
    orientation: Gtk.Orientation.VERTICAL,
    spacing: 18,
    widthRequest: 380,
    ...margins(24),
  })
  setAccessible(form, { role: 'form', label: 'Open studio day' })
  for (const widget of [text('Open studio day', 'title-2'), ...fields.map(({ box }) => box), footer])
    form.append(widget)
  window.setChild(form)
  window.setResizable(false)
  window.setDefaultWidget(submit)
})
