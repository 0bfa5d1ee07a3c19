groups:
  - name: shardhss
    rules:
      - alert: HssDown
        expr: up{job="shardhss"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer scrapes."

      - alert: HssNotReady
        expr: hss_ready == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} serves no Diameter. It has not joined, or cannot reach Cassandra."

      - alert: HssMemberUnreachable
        expr: hss_members_unreachable > 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot reach a member, which has not been put out either."

      - alert: HssClusterSplit
        expr: hss_members < scalar(count(hss_ready == 1))
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is not in one cluster with all the nodes that are ready."

      - alert: HssShardsUnserved
        expr: hss_shards_unserved > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} finds no node for some shards, and refuses their users."

      - alert: HssClocksApart
        expr: hss_clock_skew_seconds > 0.5
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "The clock of {{ $labels.instance }} is over 0.5 s from another member's. The limit is 1 s."

      - alert: HssRequestsFailing
        expr: |-
          sum by (instance) (rate(hss_requests_total{command!~"Sh-Notif|.*-(PPR|RTR|IDR|DSR|CLR|RSR)", result=~"3004|5012"}[5m]))
            / sum by (instance) (rate(hss_requests_total{command!~"Sh-Notif|.*-(PPR|RTR|IDR|DSR|CLR|RSR)"}[5m])) > 0.01
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} fails over 1% of its requests. hss trace --refusals says why."

      - alert: HssOverloaded
        expr: rate(hss_overload_refusals_total[2m]) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has been refusing requests for overload. Add a node."

      - alert: HssRequestsSlow
        expr: |-
          histogram_quantile(0.99,
            sum by (instance, le) (rate(hss_request_duration_seconds_bucket{command!~"Sh-Notif|.*-(PPR|RTR|IDR|DSR|CLR|RSR)"}[5m]))) > 0.25
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} takes over 250 ms for 1% of its requests."

      - alert: HssJournalFailing
        expr: rate(hss_journal_append_duration_seconds_count{outcome="failed"}[2m]) > 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} keeps failing to write to Cassandra."

      - alert: HssNotificationsWaiting
        expr: max(hss_notifications_oldest_seconds) > 900
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "A notification has waited for over 15 minutes. Its server is away or does not take it."

      - alert: HssProjectionLagging
        expr: hss_projection_lag_seconds > 60
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is over a minute behind in following up changes."

      - alert: HssWebhookBehind
        expr: max(hss_webhooks_longest_backlog_seconds) > 900
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "A webhook is over 15 minutes behind. hss_webhook_backlog_seconds names it, and the log says why."

      - alert: HssPeerTurnedAway
        expr: increase(hss_connections_turned_away_total[5m]) > 0
        for: 15m
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.instance }} keeps turning a peer away. hss trace --refusals names it."

      - alert: HssCollectingGarbage
        expr: sum by (instance) (rate(jvm_gc_pause_seconds_sum{job="shardhss"}[5m])) > 0.2
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is paused for over a fifth of its time. Give it more heap."

      # The timestamp is 0 if there never was a backup.
      - alert: HssBackupOverdue
        expr: time() - max(hss_backup_timestamp_seconds) > 26 * 3600
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "The cluster has no backup from the last 26 hours."

      - alert: HssCertificateExpiring
        expr: hss_certificate_expiry_timestamp_seconds - time() < 14 * 86400
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.settings }}.{{ $labels.file }}-file of {{ $labels.instance }} expires within 14 days."

      - alert: HssCertificateRefused
        expr: hss_certificate_refused == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The new files of {{ $labels.settings }} are wrong, and {{ $labels.instance }} would not start with them. Its log says why."
