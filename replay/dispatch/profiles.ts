import type { Profile, Settings } from "./plugins/settings.ts";

/** The settings in force: the user's own, under the profile of the application in front. */
export class Profiles {
  /** It is the same object until a value changes. */
  settings: Readonly<Settings>;
  readonly #base: Settings;
  readonly #given: Readonly<Record<string, Profile>>;
  readonly #byApp = new Map<string, Profile>();
  #profile: Profile | undefined;

  /** `given` has profiles by application's name. */
  constructor(base: Settings, given: Readonly<Record<string, Profile>>) {
    this.#base = { ...base };
    this.settings = base;
    this.#given = given;
  }

  /** Takes up an application's profile. What the user gave wins over its app module's. */
  enter(appName: string, ofModule: Profile | undefined): void {
    const given = Object.hasOwn(this.#given, appName) ? this.#given[appName] : undefined;
    if (!this.#byApp.has(appName) && (given || ofModule)) {
      this.#byApp.set(appName, { ...stated(ofModule), ...stated(given) });
    }
    this.#profile = this.#byApp.get(appName);
    this.#apply();
  }

  /** As in NVDA, a change is kept in the profile that is in force, if there is one. */
  change(changes: Profile): void {
    Object.assign(this.#profile ?? this.#base, stated(changes));
    this.#apply();
  }

  #apply(): void {
    const next = { ...this.#base, ...this.#profile };
    const keys = Object.keys(next) as (keyof Settings)[];
    if (keys.some((key) => next[key] !== this.settings[key])) this.settings = next;
  }
}

function stated(profile: Profile = {}): Profile {
  return Object.fromEntries(Object.entries(profile).filter(([, value]) => value !== undefined));
}
