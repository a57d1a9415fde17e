- id: csv-drawer-check
  name: Check CSV files
  description: Fails if a CSV file is broken, or breaks its rules.
  entry: csv-drawer check
  language: node
  files: (?i)\.(csv|tsv|psv|tab)$
  require_serial: true

- id: csv-drawer-fix
  name: Fix CSV files
  description: Applies the safe fixes, and fails if errors are left.
  entry: csv-drawer fix
  language: node
  files: (?i)\.(csv|tsv|psv|tab)$
  require_serial: true
