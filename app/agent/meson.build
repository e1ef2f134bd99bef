engine_sources += files(
  'sg-agent-assets.c',
  'sg-agent-buffer.c',
  'sg-agent-devices.c',
  'sg-agent-documents.c',
  'sg-agent-routes.c',
  'sg-agent-server.c',
  'sg-agent-stream.c',
  'sg-agent.c',
  'sg-streams-writer.c',
)
