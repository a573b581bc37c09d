// What a screen reader is told about the mixer. GTK 3 and GTK 4 take it unchanged.
import type { Description, Part } from 'gtk-access/gtk3'
import { type Channel, type Panel, step } from './model'

export interface PanelWidget {
  readonly panel: Panel
}

type ChannelOf = (widget: PanelWidget) => Channel

function dial(channelOf: ChannelOf): Part<PanelWidget> {
  return {
    role: 'slider',
    name() {
      return `${channelOf(this).name} volume`
    },
    value: {
      min: 0,
      max: 100,
      step,
      get() {
        return channelOf(this).level
      },
      set(level) {
        this.panel.turnTo(channelOf(this), level)
      },
      text: (level) => `${level} percent`,
    },
  }
}

function muteButton(channelOf: ChannelOf): Part<PanelWidget> {
  return {
    role: 'button',
    name() {
      return `Mute ${channelOf(this).name}`
    },
    states: {
      pressed() {
        return channelOf(this).muted
      },
    },
    actions: [
      {
        name: 'click',
        description: 'Mutes or unmutes the channel',
        keys: { mnemonic: 'm' },
        run() {
          this.panel.toggleMute(channelOf(this))
        },
      },
    ],
  }
}

/** A canvas with one control is that control. */
export const dialDescription = dial(({ panel }) => panel.active.channel)
export const muteDescription = muteButton(({ panel }) => panel.active.channel)

/** A canvas with several is a group of parts. */
export const stripsDescription: Description<PanelWidget> = {
  role: 'group',
  name: 'Channels',
  children() {
    return this.panel.controls.map(({ kind, channel, bounds }) => ({
      ...(kind === 'dial' ? dial : muteButton)(() => channel),
      key: `${channel.name} ${kind}`,
      bounds,
    }))
  },
  activeChild() {
    return this.panel.activeIndex
  },
  setActiveChild(index) {
    this.panel.activate(index)
  },
}
