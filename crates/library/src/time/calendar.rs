//! The Gregorian calendar. As in `struct tm`, years count from 1900 and months from 0.

/// The members of a `struct tm`.
pub type Time = [i64; 9];

/// The days from the start of 1970 to the first of a month, which may lie outside its year.
pub fn days_until(year: i64, month: i64) -> i64 {
    // Years that start in March have their leap day last.
    let months = (year + 1900) * 12 + month - 2;
    let (year, month) = (months.div_euclid(12), months.rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5 - 719_468
}

/// None if the year is no `int`.
pub fn time_at(seconds: i64) -> Option<Time> {
    let (days, second) = (seconds.div_euclid(86_400), seconds.rem_euclid(86_400));
    let latest = 71 + (days * 400).div_euclid(146_097);
    let year = (latest - 3..=latest).rfind(|&year| days_until(year, 0) <= days)?;
    let month = (0..12).rfind(|&month| days_until(year, month) <= days)?;
    i32::try_from(year).ok()?;
    let (day, day_of_year) = (days - days_until(year, month) + 1, days - days_until(year, 0));
    let weekday = (days + 4).rem_euclid(7);
    Some([second % 60, second / 60 % 60, second / 3600, day, month, year, weekday, day_of_year, 0])
}

/// The year and the week of ISO 8601: a week belongs to the year of its Thursday.
pub fn iso_week(year: i64, day_of_year: i64, weekday: i64) -> (i64, i64) {
    let length = |year| days_until(year + 1, 0) - days_until(year, 0);
    let thursday = day_of_year - (weekday + 6).rem_euclid(7) + 3;
    if thursday < 0 {
        (year - 1, (thursday + length(year - 1)) / 7 + 1)
    } else if thursday >= length(year) {
        (year + 1, 1)
    } else {
        (year, thursday / 7 + 1)
    }
}
