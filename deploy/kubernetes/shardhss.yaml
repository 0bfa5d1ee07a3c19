# Three nodes that find each other through the Kubernetes API. Create the secrets first, with
# create-secrets, and put your own image, realm and Cassandra below.
apiVersion: v1
kind: ConfigMap
metadata: {name: shardhss}
data:
  hss.conf: |
    origin-realm = "ims.test"
    # Time for the services to stop sending new connections here.
    drain-delay = 5s
    cassandra.contact-points = ["cassandra:9042"]
    cluster {
      port = 7355
      discovery { method = kubernetes, service = shardhss, quorum = 2 }
      tls {
        ca-file = "/etc/shardhss/tls/ca.crt"
        certificate-file = "/etc/shardhss/tls/tls.crt"
        key-file = "/etc/shardhss/tls/tls.key"
      }
    }
---
apiVersion: v1
kind: ServiceAccount
metadata: {name: shardhss}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata: {name: shardhss}
rules:
  - {apiGroups: [""], resources: [pods], verbs: [list]}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata: {name: shardhss}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: shardhss}
subjects:
  - {kind: ServiceAccount, name: shardhss}
---
apiVersion: v1
kind: Service
metadata: {name: shardhss}
spec:
  selector: {app: shardhss}
  ports:
    - {name: diameter, port: 3868, targetPort: diameter}
    - {name: http, port: 8080, targetPort: http}
---
# Gives each node a name, for peers that connect to all of them.
apiVersion: v1
kind: Service
metadata: {name: shardhss-nodes}
spec:
  clusterIP: None
  selector: {app: shardhss}
  ports:
    - {name: diameter, port: 3868, targetPort: diameter}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: shardhss}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: shardhss}
---
# Only the nodes may reach each other's cluster and discovery ports.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: shardhss}
spec:
  podSelector:
    matchLabels: {app: shardhss}
  ingress:
    - ports: [{port: diameter}, {port: http}]
    - from:
        - podSelector:
            matchLabels: {app: shardhss}
---
# The nodes keep no state. The StatefulSet is there for their stable Origin-Hosts.
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: shardhss}
spec:
  serviceName: shardhss-nodes
  replicas: 3
  # No node is ready before it has found another.
  podManagementPolicy: Parallel
  minReadySeconds: 10
  selector:
    matchLabels: {app: shardhss}
  template:
    metadata:
      labels: {app: shardhss}
    spec:
      serviceAccountName: shardhss
      enableServiceLinks: false
      terminationGracePeriodSeconds: 90
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: shardhss}
      containers:
        - name: hss
          image: shardhss:0.1.0
          env:
            - {name: HSS_CONFIG, value: /etc/shardhss/config/hss.conf}
            - {name: POD_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            - {name: HSS_ORIGIN_HOST, value: $(POD_NAME).ims.test}
            - {name: HSS_CLUSTER_HOST, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
          envFrom:
            - secretRef: {name: shardhss}
          ports:
            - {name: diameter, containerPort: 3868}
            - {name: http, containerPort: 8080}
            - {name: cluster, containerPort: 7355}
            - {name: discovery, containerPort: 7626}
          # A node opens no port while it migrates a keyspace. An hour allows for that; see docs/upgrade.md.
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 1800
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 2
          # No CPU limit: a throttled node misses its heartbeats.
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /etc/shardhss/config, readOnly: true}
            - {name: tls, mountPath: /etc/shardhss/tls, readOnly: true}
            - {name: data, mountPath: /var/lib/shardhss}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: config, configMap: {name: shardhss}}
        - {name: tls, secret: {secretName: shardhss-tls}}
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
