"""The handbook's formulas for sections, shafts, struts and frames, as plain functions."""
