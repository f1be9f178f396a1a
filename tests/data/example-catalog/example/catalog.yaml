# A made-up catalog for the tests of filings. No carrier filed these prices.
carrier: Example Long Distance
short_name: Example
title: Price List
state: WV
zone: America/New_York
effective: 2020-01-01
notice_days: 30
reduction_notice_days: 10
symbols: |
  change       | letter | meaning
  changed      | C      | A rule changed
  discontinued | D      | Something was withdrawn
  increase     | I      | A rate went up
  moved        | M      | Text moved
  new          | N      | Something is new
  reduction    | R      | A rate went down
  text         | T      | The wording changed
  correction   | X      | A mistake was corrected
check_sheet: |
  page | revision | starred
  1    | Original | no
