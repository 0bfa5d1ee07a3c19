# Three nodes and one Cassandra, for trying a cluster on one machine. After `mvn package`:
#   HSS_API_TOKEN=$(openssl rand -hex 16) docker compose -f deploy/compose.yaml up --build
name: shardhss

x-node: &node
  build: {context: .., dockerfile: deploy/Dockerfile}
  # A node that is put out of the cluster exits, and must be started again.
  restart: unless-stopped
  stop_grace_period: 90s
  mem_limit: 1500m
  depends_on:
    cassandra: {condition: service_healthy}

x-settings: &settings
  HSS_API_TOKEN: ${HSS_API_TOKEN:?choose a token}
  HSS_CASSANDRA: cassandra:9042
  HSS_CLUSTER_PORT: "7355"
  HSS_SEED: hss1:7355,hss2:7355,hss3:7355

services:
  cassandra:
    image: cassandra:5.0
    # With the image's periodic commit log, a crash would lose acknowledged changes.
    entrypoint:
      - sh
      - -c
      - >-
        sed -i -e 's/^commitlog_sync:.*/commitlog_sync: batch/' -e '/^commitlog_sync_period/d'
        /etc/cassandra/cassandra.yaml && exec docker-entrypoint.sh cassandra -f
    environment: {MAX_HEAP_SIZE: 1G, HEAP_NEWSIZE: 256M}
    healthcheck:
      test: [CMD, cqlsh, -e, SELECT key FROM system.local]
      interval: 10s
      retries: 30
    restart: unless-stopped
    volumes: ["cassandra:/var/lib/cassandra"]

  hss1:
    <<: *node
    environment: {<<: *settings, HSS_CLUSTER_HOST: hss1, HSS_ORIGIN_HOST: hss1.ims.test}
    ports: ["127.0.0.1:3868:3868", "127.0.0.1:8080:8080"]

  hss2:
    <<: *node
    environment: {<<: *settings, HSS_CLUSTER_HOST: hss2, HSS_ORIGIN_HOST: hss2.ims.test}
    ports: ["127.0.0.1:3869:3868", "127.0.0.1:8081:8080"]

  hss3:
    <<: *node
    environment: {<<: *settings, HSS_CLUSTER_HOST: hss3, HSS_ORIGIN_HOST: hss3.ims.test}
    ports: ["127.0.0.1:3870:3868", "127.0.0.1:8082:8080"]

volumes:
  cassandra:
