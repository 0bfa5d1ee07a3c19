# docs/kubernetes.md has examples. Every object is named after the release.

image:
  # Build it from deploy/Dockerfile, and push it to a registry of yours.
  repository: shardhss
  # Empty for the chart's appVersion.
  tag: ""
  pullSecrets: []

replicas: 3

# The Origin-Realm. A node's Origin-Host is its pod's name in this realm: shardhss-0.ims.test.
realm: ims.test

# The Secret with HSS_API_TOKEN, HSS_MASTER_KEY and Cassandra's login. Empty for the release's name.
secret: ""

cassandra:
  contactPoints: ["cassandra:9042"]
  # A Secret with ca.crt, which switches TLS on.
  tlsSecret: ""
  # Whether that Secret also has tls.crt and tls.key, for the nodes to present.
  clientCertificate: false

cluster:
  # How many nodes must find each other before they form a new cluster. Make it a majority.
  quorum: 2
  # A Secret with ca.crt, tls.crt and tls.key. Empty for the release's name with -tls.
  tlsSecret: ""

http:
  # A Secret with ca.crt, tls.crt and tls.key, which switches HTTPS on. The backups reach the nodes
  # by the release's name, so the certificate must have that name.
  tlsSecret: ""

diameter:
  # A Secret with ca.crt, tls.crt and tls.key, which opens port 5868. The certificate must have
  # the Origin-Host of every node.
  tlsSecret: ""
  # Whether port 3868 is open, without TLS.
  plain: true

# Ut
xcap:
  enabled: false
  port: 8443
  # The addresses or networks that may assert a user.
  trustedProxies: []
  # A Secret with tls.crt and tls.key, which switches HTTPS on.
  tlsSecret: ""

changes:
  # How long the change feed keeps an item, such as 7d. Empty for no feed.
  retention: ""

# Any other setting, by its variable: {HSS_LOG_FORMAT: json}
env: {}
# Further Secrets, whose keys are variables such as HSS_GATEWAY_TOKEN.
envSecrets: []

# A Service for peers outside Kubernetes. It has the ports of Diameter and Ut, and not the API's.
loadBalancer:
  enabled: false
  annotations: {}
  sourceRanges: []

backup:
  enabled: true
  schedule: "17 2 * * *"
  # A backup stays if it is one of the newest `keep`, or is no older than `keepFor`.
  keep: 7
  keepFor: 14d
  # A backup that takes longer is stopped, so that it cannot hold up the next.
  deadlineSeconds: 43200
  # An admin's token. An empty name stands for `secret`.
  token: {secret: "", key: HSS_API_TOKEN}
  # A PersistentVolumeClaim of yours. If it is empty, the chart makes one, and never deletes it.
  existingClaim: ""
  size: 20Gi
  storageClass: ""

# A node opens no port while it migrates a keyspace; see docs/upgrade.md.
startupSeconds: 3600

# No CPU limit: a throttled node misses its heartbeats.
resources:
  requests: {cpu: "2", memory: 4Gi}
  limits: {memory: 4Gi}

podAnnotations: {}
nodeSelector: {}
tolerations: []
