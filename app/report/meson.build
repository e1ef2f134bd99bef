engine_sources += files(
  'sg-pdf.c',
  'sg-review.c',
  'sg-shift-report-pdf.c',
  'sg-shift-report-xlsx.c',
  'sg-shift-report.c',
)

subdir('comparison')
subdir('compensation')
