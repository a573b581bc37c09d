import { describe, expect, test } from 'vitest'
import { isHeard } from '../../../lib/testing/orca/wording'

describe('speech', () => {
  test.each([
    ['20', '120'],
    ['20', '20.5'],
    ['200', '1,200'],
    ['20', 'minus 20'],
    ['20', 'Balance -20'],
    ['Row 1', 'Row 10'],
    ['selected', 'Row not selected'],
    ['selected', 'unselected'],
    ['checked', 'check box partially checked.'],
    ['saved', "It wasn't saved"],
    ['results', 'No results'],
    ['caf', 'cafe\u0301'],
  ])('%j is not heard in %j', (words, utterance) => expect(isHeard(utterance, words)).toBe(false))

  test.each([
    ['20', 'Volume 20.'],
    ['12', '2025-03-12'],
    ['not selected', 'Row not selected.'],
    ['selected', 'One not selected, two selected'],
    ['tied', 'knot tied'],
    ['notes', 'notes.txt'],
    ['<x> Mute', 'Mixer <x> Mute check box'],
    ['Resumé saved', 'Re\u00adsume\u0301\u200e  saved'],
    ['東京', '東京に行く'],
  ])('%j is heard in %j', (words, utterance) => expect(isHeard(utterance, words)).toBe(true))
})
