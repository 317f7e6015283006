"""The sources of study ranges that no publication gives."""

THIRTY_PERCENT = "Assumed: 30% either way"
HALF_TO_TWICE = "Assumed: half to twice the built-in value"
