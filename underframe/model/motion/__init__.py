"""Linkages, and what solving or driving them gives."""
