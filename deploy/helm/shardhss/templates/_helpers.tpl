{{- define "shardhss.image" -}}
{{ printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
{{- end }}

{{- define "shardhss.secret" -}}
{{ .Values.secret | default .Release.Name }}
{{- end }}

{{/* The ports for Diameter's peers, by name. */}}
{{- define "shardhss.diameterPorts" -}}
{{- if not (or .Values.diameter.plain .Values.diameter.tlsSecret) }}
{{- fail "diameter.plain is false, so diameter.tlsSecret is needed" }}
{{- end }}
{{- if .Values.diameter.plain }}
diameter: 3868
{{- end }}
{{- if .Values.diameter.tlsSecret }}
diameter-tls: 5868
{{- end }}
{{- end }}

{{/* The same with Ut's. */}}
{{- define "shardhss.networkPorts" -}}
{{ include "shardhss.diameterPorts" . }}
{{- if .Values.xcap.enabled }}
{{- if has (int .Values.xcap.port) (list 3868 5868 7355 7626 8080) }}
{{- fail "xcap.port must differ from the node's other ports: 3868, 5868, 7355, 7626 and 8080" }}
{{- end }}
xcap: {{ .Values.xcap.port }}
{{- end }}
{{- end }}

{{/* The same with the API's. */}}
{{- define "shardhss.openPorts" -}}
{{ include "shardhss.networkPorts" . }}
http: 8080
{{- end }}

{{- define "shardhss.servicePorts" -}}
{{- range $name, $port := fromYaml . }}
    - {name: {{ $name }}, port: {{ $port }}, targetPort: {{ $name }}}
{{- end }}
{{- end }}

{{/* The Secrets with PEM files, by their folders in /etc/shardhss. */}}
{{- define "shardhss.tlsSecrets" -}}
tls: {{ .Values.cluster.tlsSecret | default (printf "%s-tls" .Release.Name) | quote }}
{{- range $part := list "cassandra" "diameter" "http" (ternary "xcap" "" .Values.xcap.enabled) | compact }}
{{- with (get $.Values $part).tlsSecret }}
{{ $part }}-tls: {{ quote . }}
{{- end }}
{{- end }}
{{- end }}

{{/* What the pods of the nodes and of the backups have in common. */}}
{{- define "shardhss.pod" -}}
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: 10001
  fsGroup: 10001
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: {type: RuntimeDefault}
{{- with .Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - {name: {{ quote . }}}
  {{- end }}
{{- end }}
{{- with .Values.nodeSelector }}
nodeSelector: {{ toJson . }}
{{- end }}
{{- with .Values.tolerations }}
tolerations: {{ toJson . }}
{{- end }}
{{- end }}

{{- define "shardhss.containerSecurity" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
{{- end }}
