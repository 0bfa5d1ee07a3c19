# The chart in deploy/helm with its default values, as deploy/helm/render writes it.
# Create the secrets first, with create-secrets. See docs/kubernetes.md.
---
# Source: shardhss/templates/policies.yaml
# Only the nodes may reach each other's cluster and discovery ports.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: shardhss}
spec:
  podSelector:
    matchLabels: {app: shardhss}
  ingress:
    - ports:
        - {port: diameter}
        - {port: http}
    - from:
        - podSelector:
            matchLabels: {app: shardhss}

---
# Source: shardhss/templates/policies.yaml
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: shardhss}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: shardhss}
---
# Source: shardhss/templates/rbac.yaml
apiVersion: v1
kind: ServiceAccount
metadata: {name: shardhss}
---
# Source: shardhss/templates/configmap.yaml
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
      discovery { method = kubernetes, service = "shardhss", quorum = 2 }
      tls {
        ca-file = "/etc/shardhss/tls/ca.crt"
        certificate-file = "/etc/shardhss/tls/tls.crt"
        key-file = "/etc/shardhss/tls/tls.key"
      }
    }

---
# Source: shardhss/templates/backup.yaml
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: shardhss-backup
  annotations: {helm.sh/resource-policy: keep}
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 20Gi}

---
# Source: shardhss/templates/rbac.yaml
# The nodes find each other through the Kubernetes API.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata: {name: shardhss}
rules:
  - {apiGroups: [""], resources: [pods], verbs: [list]}
---
# Source: shardhss/templates/rbac.yaml
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata: {name: shardhss}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: shardhss}
subjects:
  - {kind: ServiceAccount, name: shardhss}

---
# Source: shardhss/templates/services.yaml
apiVersion: v1
kind: Service
metadata: {name: shardhss}
spec:
  selector: {app: shardhss}
  ports:
    - {name: diameter, port: 3868, targetPort: diameter}
    - {name: http, port: 8080, targetPort: http}
---
# Source: shardhss/templates/services.yaml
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
# Source: shardhss/templates/statefulset.yaml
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
      annotations:
        # A change of the settings restarts the nodes, one at a time.
        checksum/config: "17513642a88b18ef60bc7d39681e826c05676eae3ddef258abe29306bf4e8112"
    spec:
      serviceAccountName: shardhss
      terminationGracePeriodSeconds: 90
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: shardhss}
      containers:
        - name: hss
          image: "shardhss:0.1.0"
          env:
            - {name: HSS_CONFIG, value: /etc/shardhss/config/hss.conf}
            - {name: POD_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            - {name: HSS_ORIGIN_HOST, value: $(POD_NAME).ims.test}
            - {name: HSS_CLUSTER_HOST, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
          envFrom:
            - secretRef: {name: "shardhss"}
          ports:
            - {name: diameter, containerPort: 3868}
            - {name: http, containerPort: 8080}
            - {name: cluster, containerPort: 7355}
            - {name: discovery, containerPort: 7626}
          # A node opens no port while it migrates a keyspace; see docs/upgrade.md.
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
          resources:
            limits:
              memory: 4Gi
            requests:
              cpu: "2"
              memory: 4Gi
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
        - {name: tls, secret: {secretName: "shardhss-tls"}}
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}

---
# Source: shardhss/templates/backup.yaml
apiVersion: batch/v1
kind: CronJob
metadata: {name: shardhss-backup}
spec:
  schedule: "17 2 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 4
      activeDeadlineSeconds: 43200
      template:
        metadata:
          # With the nodes' label, it would be taken for a node.
          labels: {app: shardhss-backup}
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 10001
            fsGroup: 10001
            fsGroupChangePolicy: OnRootMismatch
            seccompProfile: {type: RuntimeDefault}
          containers:
            - name: backup
              image: "shardhss:0.1.0"
              args: [backup, --folder, /backups, --keep, "7", --keep-for, 14d]
              env:
                - {name: HSS_URL, value: "http://shardhss:8080"}
                - name: HSS_API_TOKEN
                  valueFrom:
                    secretKeyRef: {name: "shardhss", key: "HSS_API_TOKEN"}
              resources:
                requests: {cpu: 250m, memory: 512Mi}
                limits: {memory: 512Mi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
              volumeMounts:
                - {name: backups, mountPath: /backups}
                - {name: tmp, mountPath: /tmp}
          volumes:
            - {name: backups, persistentVolumeClaim: {claimName: "shardhss-backup"}}
            - {name: tmp, emptyDir: {}}
