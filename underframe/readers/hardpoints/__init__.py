"""Hardpoints, as spreadsheets and suspension programs save them."""
