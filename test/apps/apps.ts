// The real apps: what to install, and how to start each in a folder that holds a copy of documents/.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

export interface RealApp {
  /** Debian's packages, beyond those of `npm run setup`. */
  packages: string[]
  commandLine: string[]
  /** Writes its settings into the folder, and gives the arguments that make it read them. */
  configure?(folder: string): string[]
}

// No network, and nothing on the screen but the page.
const firefoxSettings = {
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'browser.region.update.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.newtab.preload': false,
  'browser.newtabpage.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'termsofuse.bypassNotification': true,
}

function configureFirefox(folder: string): string[] {
  const lines = Object.entries(firefoxSettings).map(
    (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`,
  )
  writeFileSync(join(folder, 'user.js'), lines.join(''))
  return ['--profile', folder]
}

const chromiumFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--no-proxy-server',
  '--disable-gpu',
  '--no-first-run',
  // It refuses to run as root otherwise.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
]

// No tip of the day, and no bar about a new version.
const officeSettings = `<oor:items xmlns:oor="http://openoffice.org/2001/registry">
  <item oor:path="/org.openoffice.Office.Common/Misc">
    <prop oor:name="ShowTipOfTheDay"><value>false</value></prop>
  </item>
  <item oor:path="/org.openoffice.Setup/Product">
    <prop oor:name="ooSetupLastVersion"><value>999.0</value></prop>
  </item>
</oor:items>`

function configureOffice(folder: string): string[] {
  mkdirSync(join(folder, 'user'))
  writeFileSync(join(folder, 'user/registrymodifications.xcu'), officeSettings)
  return [`-env:UserInstallation=${pathToFileURL(folder)}`]
}

export const apps: Record<string, RealApp> = {
  gtk3: { packages: ['mousepad'], commandLine: ['mousepad', 'note.txt'] },
  gtk4: { packages: ['gnome-text-editor'], commandLine: ['gnome-text-editor', 'note.txt'] },
  qt5: { packages: ['featherpad'], commandLine: ['featherpad', 'note.txt'] },
  qt6: {
    packages: ['linguist-qt6', 'qt6-qpa-plugins'],
    commandLine: ['/usr/lib/qt6/bin/linguist', 'fruit.xlf'],
  },
  firefox: {
    packages: ['firefox-esr'],
    commandLine: ['firefox-esr', '--offline', '--no-remote', 'order.html'],
    configure: configureFirefox,
  },
  chromium: {
    packages: ['chromium'],
    commandLine: ['chromium', ...chromiumFlags, 'order.html'],
  },
  calc: {
    packages: ['libreoffice-calc', 'libreoffice-gtk3'],
    commandLine: ['localc', '--norestore', '--infilter=CSV:44,34,76', 'fruit.csv'],
    configure: configureOffice,
  },
  'gtk3-widgets': { packages: [], commandLine: ['gtk3-widget-factory'] },
  'gtk4-widgets': { packages: [], commandLine: ['gtk4-widget-factory'] },
}
