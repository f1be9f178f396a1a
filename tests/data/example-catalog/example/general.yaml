name: General rules
section: 2
type: rules
customers: residential business
status: open
periods:
  - {section: 2.1, name: day, days: Mon-Fri, hours: 08:00-17:00}
  - {section: 2.1, name: evening}
timings:
  - {section: 2.2, initial: 60, additional: 60}
