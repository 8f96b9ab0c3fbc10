"""We met René Dupont in Lisbon, and we sail tomorrow."""

BY = "Hidden Person, 1999"

# The fair is on Tuesday 15th April 2026.

# dateline-disable-next-line weekday-mismatch
# The poster says Monday 16 April 2026.
