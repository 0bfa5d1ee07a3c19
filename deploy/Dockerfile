# From the project's root, after `mvn package`:
#   docker build -f deploy/Dockerfile -t shardhss:0.1.0 .
FROM eclipse-temurin:17-jre

RUN apt-get update && apt-get install -y --no-install-recommends libsctp1 && rm -rf /var/lib/apt/lists/*
COPY hss-server/target/dist/shardhss-*/ /opt/shardhss/
RUN useradd --system --uid 10001 --home-dir /var/lib/shardhss --create-home shardhss

USER 10001
WORKDIR /var/lib/shardhss
ENV HSS_HOST=0.0.0.0
ENV HSS_DATA_DIR=/var/lib/shardhss
ENV HSS_JAVA_OPTS=-XX:MaxRAMPercentage=60
VOLUME /var/lib/shardhss
EXPOSE 3868 5868 8080

ENTRYPOINT ["/opt/shardhss/bin/hss"]
CMD ["start"]
