"""The moconform command. This package only lets `python -m moconform` start it."""
