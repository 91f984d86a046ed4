# Gavel with its log in EventStoreDB and its read models in PostgreSQL. See docs/deployment.md.
name: gavel

services:
  gavel:
    build: .
    init: true
    restart: unless-stopped
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']
    stop_grace_period: 30s
    environment:
      EVENTSTORE_URL: esdb://eventstore:2113?tls=false
      DATABASE_URL: postgres://gavel@postgres:5432/gavel
      PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD, for example in .env}
      GAVEL_METRICS_TOKEN: ${GAVEL_METRICS_TOKEN:-}
      GAVEL_TRUSTED_PROXIES: ${GAVEL_TRUSTED_PROXIES:-0}
    ports: ['${GAVEL_LISTEN:-127.0.0.1:3000}:3000']
    volumes: ['gavel:/var/lib/gavel']
    networks: [default, stores]
    depends_on:
      eventstore: { condition: service_healthy }
      postgres: { condition: service_healthy }

  eventstore:
    image: kurrentplatform/kurrentdb:26.0.3
    restart: unless-stopped
    environment:
      # No TLS and no login: only the containers on the internal network can reach it.
      KURRENTDB_INSECURE: 'true'
      KURRENTDB_CLUSTER_SIZE: '1'
      KURRENTDB_RUN_PROJECTIONS: None
    volumes: ['eventstore:/var/lib/kurrentdb']
    networks: [stores]
    healthcheck:
      test: [CMD, curl, --fail, --silent, 'http://localhost:2113/health/live']
      interval: 5s
      timeout: 5s
      retries: 24

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: gavel
      POSTGRES_DB: gavel
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD, for example in .env}
    volumes: ['postgres:/var/lib/postgresql']
    networks: [stores]
    healthcheck:
      # Over TCP, because the server that sets up a new database answers only on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=gavel]
      interval: 5s
      timeout: 5s
      retries: 24

networks:
  stores: { internal: true }

volumes:
  gavel:
  eventstore:
  postgres:
