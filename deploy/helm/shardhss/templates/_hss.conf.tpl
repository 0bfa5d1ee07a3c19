{{- define "shardhss.conf" -}}
{{- if and .Values.replicas (lt (int .Values.replicas) (int .Values.cluster.quorum)) }}
{{- fail "replicas is below cluster.quorum, so the nodes would never form a cluster" }}
{{- end }}
{{- if and .Values.cassandra.clientCertificate (not .Values.cassandra.tlsSecret) }}
{{- fail "cassandra.clientCertificate needs cassandra.tlsSecret" }}
{{- end -}}
origin-realm = {{ quote .Values.realm }}
# Time for the services to stop sending new connections here.
drain-delay = 5s
cassandra.contact-points = {{ toJson .Values.cassandra.contactPoints }}
cluster {
  port = 7355
  discovery { method = kubernetes, service = {{ quote .Release.Name }}, quorum = {{ .Values.cluster.quorum }} }
  tls {
    ca-file = "/etc/shardhss/tls/ca.crt"
    certificate-file = "/etc/shardhss/tls/tls.crt"
    key-file = "/etc/shardhss/tls/tls.key"
  }
}
{{- if .Values.cassandra.tlsSecret }}
cassandra.tls.ca-file = "/etc/shardhss/cassandra-tls/ca.crt"
{{- if .Values.cassandra.clientCertificate }}
{{ include "shardhss.keyFiles" "cassandra" }}
{{- end }}
{{- end }}
{{- if .Values.http.tlsSecret }}
{{ include "shardhss.keyFiles" "http" }}
{{- end }}
{{- if .Values.diameter.tlsSecret }}
diameter.tls.ca-file = "/etc/shardhss/diameter-tls/ca.crt"
{{ include "shardhss.keyFiles" "diameter" }}
{{- end }}
{{- if not .Values.diameter.plain }}
diameter.transports = [tls]
{{- end }}
{{- if .Values.xcap.enabled }}
xcap.host = "0.0.0.0"
xcap.port = {{ .Values.xcap.port }}
xcap.trusted-proxies = {{ toJson .Values.xcap.trustedProxies }}
{{- if .Values.xcap.tlsSecret }}
{{ include "shardhss.keyFiles" "xcap" }}
{{- end }}
{{- end }}
{{- with .Values.changes.retention }}
changes.retention = {{ . }}
{{- end }}
{{- end }}

{{- define "shardhss.keyFiles" -}}
{{ . }}.tls.certificate-file = "/etc/shardhss/{{ . }}-tls/tls.crt"
{{ . }}.tls.key-file = "/etc/shardhss/{{ . }}-tls/tls.key"
{{- end }}
