# Switches on every option of the chart.
image: {repository: registry.example.org/shardhss, tag: "7", pullSecrets: [registry]}
replicas: 5
realm: ims.example.org
secret: keys
cassandra: {contactPoints: ["db1:9042", "db2:9042"], tlsSecret: db, clientCertificate: true}
cluster: {quorum: 3, tlsSecret: members}
http: {tlsSecret: api}
diameter: {tlsSecret: peers, plain: false}
xcap: {enabled: true, port: 9443, trustedProxies: [10.0.0.0/8], tlsSecret: ut}
changes: {retention: 7d}
env: {HSS_LOG_FORMAT: json, HSS_LIMITS_ACTIVE_ENTITIES: 2000000, HSS_CASSANDRA_TLS_VERIFY_HOST: false}
envSecrets: [gateway]
loadBalancer: {enabled: true, annotations: {example.org/internal: "true"}, sourceRanges: [10.0.0.0/8]}
backup: {schedule: "0 */6 * * *", keep: 28, keepFor: "", token: {secret: backup, key: token}, existingClaim: nfs}
startupSeconds: 7200
podAnnotations: {prometheus.io/scrape: "true"}
nodeSelector: {role: core}
tolerations: [{key: core, operator: Exists}]
