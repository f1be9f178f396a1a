"""Plotly figures. Each is drawn by templates/charts/chart.html beside a table of its figures."""
