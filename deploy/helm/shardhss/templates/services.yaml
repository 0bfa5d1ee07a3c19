apiVersion: v1
kind: Service
metadata: {name: {{ .Release.Name }}}
spec:
  selector: {app: {{ .Release.Name }}}
  ports:
    {{- include "shardhss.servicePorts" (include "shardhss.openPorts" .) }}
---
# Gives each node a name, for peers that connect to all of them.
apiVersion: v1
kind: Service
metadata: {name: {{ .Release.Name }}-nodes}
spec:
  clusterIP: None
  selector: {app: {{ .Release.Name }}}
  ports:
    {{- include "shardhss.servicePorts" (include "shardhss.diameterPorts" .) }}
{{- if .Values.loadBalancer.enabled }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ .Release.Name }}-external
  annotations: {{ toJson .Values.loadBalancer.annotations }}
spec:
  type: LoadBalancer
  # Keeps the peers' addresses, for allowedAddresses and xcap.trusted-proxies.
  externalTrafficPolicy: Local
  loadBalancerSourceRanges: {{ toJson .Values.loadBalancer.sourceRanges }}
  selector: {app: {{ .Release.Name }}}
  ports:
    {{- include "shardhss.servicePorts" (include "shardhss.networkPorts" .) }}
{{- end }}
