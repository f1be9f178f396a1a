"""Sheets as PDF, by reportlab alone."""
