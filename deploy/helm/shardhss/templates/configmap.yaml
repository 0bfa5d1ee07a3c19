apiVersion: v1
kind: ConfigMap
metadata: {name: {{ .Release.Name }}}
data:
  hss.conf: |
    {{- include "shardhss.conf" . | nindent 4 }}
