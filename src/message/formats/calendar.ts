// Counts the calendar days, weeks, months or years between two dates, for relative times such as "2 months ago".

const DAY_MS = 86_400_000

// These lists hold the regions whose week does not start on Monday, copied from CLDR. `Intl.Locale` has the same data,
// but not in every browser, and the browser must count weeks exactly as the server does.
const REGIONS_FROM_SUNDAY = 'AG AS BD BR BS BT BW BZ CA CO DM DO ET GT GU HK HN ID IL IN IS JM JP KE KH ' +
  'KR LA MH MM MO MT MX MZ NI NP PA PE PH PK PR PT PY SA SG SV TH TT TW UM US VE VI WS YE ZA ZW'
const REGIONS_FROM_SATURDAY = 'AF BH DJ DZ EG IQ IR JO KW LY OM QA SD SY'
const REGIONS_FROM_FRIDAY = 'MV'

/** Returns the first day of the week in a locale, where 0 is Sunday and 1 is Monday. */
function findFirstWeekday (locale: string): number {
  const { region = '001' } = new Intl.Locale(locale).maximize()
  if (REGIONS_FROM_SUNDAY.includes(region)) return 0
  if (REGIONS_FROM_SATURDAY.includes(region)) return 6
  return REGIONS_FROM_FRIDAY.includes(region) ? 5 : 1
}

const THURSDAY = 4
const MONTHS_IN: Readonly<Record<string, number>> = { month: 1, quarter: 3, year: 12 }

/**
 * Counts how many day, week, month, quarter or year boundaries lie between two local times, as returned by
 * `toWallClockTime`. For example, 31 January to 1 February is one month, and 23:00 to 01:00 is one day.
 */
export function countBoundaries (from: number, to: number, unit: string, locale: string): number {
  // A week's number is the day number divided by 7. Day 0 (1 January 1970) was a Thursday, so every week would start on
  // a Thursday. Adding this offset makes weeks start on the locale's first weekday instead.
  const daysIntoFirstWeek = unit === 'week' ? THURSDAY - findFirstWeekday(locale) : 0

  function getPeriodIndex (wallClock: number): number {
    const day = Math.floor(wallClock / DAY_MS)
    if (unit === 'day') return day
    if (unit === 'week') return Math.floor((day + daysIntoFirstWeek) / 7)
    const date = new Date(wallClock)
    return Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / (MONTHS_IN[unit] as number))
  }
  return getPeriodIndex(to) - getPeriodIndex(from)
}
