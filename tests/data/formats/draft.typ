#set document(date: datetime(year: 2026, month: 3, day: 11))
#set text(lang: "en")

We met #emph[René Dupont] in Lisbon, and we sail tomorrow. // Hidden Person, 1999

The fair is on Tuesday 15#super[th]~April 2026.

// dateline-disable-next-line weekday-mismatch
The poster says Monday 16 April 2026.
