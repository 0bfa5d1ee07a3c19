{{- if .Values.backup.enabled }}
{{- $name := printf "%s-backup" .Release.Name -}}
apiVersion: batch/v1
kind: CronJob
metadata: {name: {{ $name }}}
spec:
  schedule: {{ quote .Values.backup.schedule }}
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 4
      activeDeadlineSeconds: {{ int .Values.backup.deadlineSeconds }}
      template:
        metadata:
          # With the nodes' label, it would be taken for a node.
          labels: {app: {{ $name }}}
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          {{- include "shardhss.pod" . | nindent 10 }}
          containers:
            - name: backup
              image: {{ include "shardhss.image" . }}
              args: [backup, --folder, /backups, --keep, "{{ int .Values.backup.keep }}"{{ with .Values.backup.keepFor }}, --keep-for, {{ . }}{{ end }}]
              env:
                {{- if .Values.http.tlsSecret }}
                - {name: HSS_URL, value: "https://{{ .Release.Name }}:8080"}
                - {name: HSS_CA_FILE, value: /etc/shardhss/http-tls/ca.crt}
                {{- else }}
                - {name: HSS_URL, value: "http://{{ .Release.Name }}:8080"}
                {{- end }}
                - name: HSS_API_TOKEN
                  valueFrom:
                    secretKeyRef: {name: {{ .Values.backup.token.secret | default (include "shardhss.secret" .) | quote }}, key: {{ quote .Values.backup.token.key }}}
              resources:
                requests: {cpu: 250m, memory: 512Mi}
                limits: {memory: 512Mi}
              {{- include "shardhss.containerSecurity" . | nindent 14 }}
              volumeMounts:
                - {name: backups, mountPath: /backups}
                - {name: tmp, mountPath: /tmp}
                {{- if .Values.http.tlsSecret }}
                - {name: http-tls, mountPath: /etc/shardhss/http-tls, readOnly: true}
                {{- end }}
          volumes:
            - {name: backups, persistentVolumeClaim: {claimName: {{ .Values.backup.existingClaim | default $name | quote }}}}
            - {name: tmp, emptyDir: {}}
            {{- with .Values.http.tlsSecret }}
            - {name: http-tls, secret: {secretName: {{ quote . }}, items: [{key: ca.crt, path: ca.crt}]}}
            {{- end }}
{{- if not .Values.backup.existingClaim }}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: {{ $name }}
  annotations: {helm.sh/resource-policy: keep}
spec:
  accessModes: [ReadWriteOnce]
  {{- with .Values.backup.storageClass }}
  storageClassName: {{ quote . }}
  {{- end }}
  resources:
    requests: {storage: {{ .Values.backup.size }}}
{{- end }}
{{- end }}
