apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: {{ .Release.Name }}}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: {{ .Release.Name }}}
---
# Only the nodes may reach each other's cluster and discovery ports.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: {{ .Release.Name }}}
spec:
  podSelector:
    matchLabels: {app: {{ .Release.Name }}}
  ingress:
    - ports:
        {{- range $name, $port := include "shardhss.openPorts" . | fromYaml }}
        - {port: {{ $name }}}
        {{- end }}
    - from:
        - podSelector:
            matchLabels: {app: {{ .Release.Name }}}
