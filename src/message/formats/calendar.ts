// Counts the days, weeks, months or years between two dates, as a wall calendar shows them.

const DAY_MS = 86_400_000

// From CLDR. `Intl.Locale` has this too, but not in every browser, and a browser must count as the server does.
const REGIONS_FROM_SUNDAY = 'AG AS BD BR BS BT BW BZ CA CO DM DO ET GT GU HK HN ID IL IN IS JM JP KE KH ' +
  'KR LA MH MM MO MT MX MZ NI NP PA PE PH PK PR PT PY SA SG SV TH TT TW UM US VE VI WS YE ZA ZW'
const REGIONS_FROM_SATURDAY = 'AF BH DJ DZ EG IQ IR JO KW LY OM QA SD SY'
const REGIONS_FROM_FRIDAY = 'MV'

/** The weekday on which a week starts, where 0 is Sunday and 1 is Monday. */
function findFirstWeekday (locale: string): number {
  const { region = '001' } = new Intl.Locale(locale).maximize()
  if (REGIONS_FROM_SUNDAY.includes(region)) return 0
  if (REGIONS_FROM_SATURDAY.includes(region)) return 6
  return REGIONS_FROM_FRIDAY.includes(region) ? 5 : 1
}

const THURSDAY = 4
const MONTHS_IN: Readonly<Record<string, number>> = { month: 1, quarter: 3, year: 12 }

/**
 * Counts the boundaries of a unit between two wall-clock times. From 31 January to 1 February is one month, and from
 * 23:00 to 01:00 is one day.
 */
export function countBoundaries (from: number, to: number, unit: string, locale: string): number {
  // The first day of 1970 was a Thursday.
  const daysIntoFirstWeek = unit === 'week' ? THURSDAY - findFirstWeekday(locale) : 0

  function numberPeriod (wallClock: number): number {
    const day = Math.floor(wallClock / DAY_MS)
    if (unit === 'day') return day
    if (unit === 'week') return Math.floor((day + daysIntoFirstWeek) / 7)
    const date = new Date(wallClock)
    return Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / (MONTHS_IN[unit] as number))
  }
  return numberPeriod(to) - numberPeriod(from)
}
