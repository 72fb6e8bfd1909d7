"""The handbook's formulas for bolts, pins, welds, hubs, bearings and gears, as plain functions."""
