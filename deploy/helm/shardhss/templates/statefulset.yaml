{{- $tls := include "shardhss.tlsSecrets" . | fromYaml }}
{{- $scheme := ternary ", scheme: HTTPS" "" (ne .Values.http.tlsSecret "") -}}
# The nodes keep no state. The StatefulSet is there for their stable Origin-Hosts.
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: {{ .Release.Name }}}
spec:
  serviceName: {{ .Release.Name }}-nodes
  replicas: {{ .Values.replicas }}
  # No node is ready before it has found another.
  podManagementPolicy: Parallel
  minReadySeconds: 10
  selector:
    matchLabels: {app: {{ .Release.Name }}}
  template:
    metadata:
      labels: {app: {{ .Release.Name }}}
      annotations:
        # A change of the settings restarts the nodes, one at a time.
        checksum/config: {{ include "shardhss.conf" . | sha256sum | quote }}
        {{- with .Values.podAnnotations }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
    spec:
      serviceAccountName: {{ .Release.Name }}
      terminationGracePeriodSeconds: 90
      {{- include "shardhss.pod" . | nindent 6 }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: {{ .Release.Name }}}
      containers:
        - name: hss
          image: {{ include "shardhss.image" . }}
          env:
            - {name: HSS_CONFIG, value: /etc/shardhss/config/hss.conf}
            - {name: POD_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            {{- if not (hasKey .Values.env "HSS_ORIGIN_HOST") }}
            - {name: HSS_ORIGIN_HOST, value: $(POD_NAME).{{ .Values.realm }}}
            {{- end }}
            - {name: HSS_CLUSTER_HOST, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
            {{- range $name, $value := .Values.env }}
            - {name: {{ $name }}, value: {{ kindIs "string" $value | ternary $value (toJson $value) | quote }}}
            {{- end }}
          envFrom:
            {{- range prepend .Values.envSecrets (include "shardhss.secret" .) }}
            - secretRef: {name: {{ quote . }}}
            {{- end }}
          ports:
            {{- range $name, $port := include "shardhss.openPorts" . | fromYaml }}
            - {name: {{ $name }}, containerPort: {{ $port }}}
            {{- end }}
            - {name: cluster, containerPort: 7355}
            - {name: discovery, containerPort: 7626}
          # A node opens no port while it migrates a keyspace; see docs/upgrade.md.
          startupProbe:
            httpGet: {path: /health/live, port: http{{ $scheme }}}
            periodSeconds: 2
            failureThreshold: {{ div .Values.startupSeconds 2 }}
          livenessProbe:
            httpGet: {path: /health/live, port: http{{ $scheme }}}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: http{{ $scheme }}}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 2
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
          {{- include "shardhss.containerSecurity" . | nindent 10 }}
          volumeMounts:
            - {name: config, mountPath: /etc/shardhss/config, readOnly: true}
            {{- range $name, $secret := $tls }}
            - {name: {{ $name }}, mountPath: /etc/shardhss/{{ $name }}, readOnly: true}
            {{- end }}
            - {name: data, mountPath: /var/lib/shardhss}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: config, configMap: {name: {{ .Release.Name }}}}
        {{- range $name, $secret := $tls }}
        - {name: {{ $name }}, secret: {secretName: {{ quote $secret }}}}
        {{- end }}
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
