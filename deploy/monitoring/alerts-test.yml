# promtool test rules alerts-test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a node that is silent for a minute is down, and other jobs do not count
    interval: 1m
    input_series:
      - {series: 'up{job="shardhss", instance="a"}', values: 1 1 0x10}
      - {series: 'up{job="shardhss", instance="b"}', values: 1x12}
      - {series: 'up{job="other", instance="c"}', values: 0x12}
    alert_rule_test:
      - {eval_time: 2m, alertname: HssDown}
      - eval_time: 3m
        alertname: HssDown
        exp_alerts:
          - exp_labels: {severity: critical, job: shardhss, instance: a}
            exp_annotations: {summary: "a does not answer scrapes."}

  - name: a node may take a minute to start, but not three
    interval: 1m
    input_series:
      - {series: 'hss_ready{instance="a"}', values: 0x10}
      - {series: 'hss_ready{instance="b"}', values: 0 1x10}
    alert_rule_test:
      - {eval_time: 1m, alertname: HssNotReady}
      - eval_time: 3m
        alertname: HssNotReady
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a serves no Diameter. It has not joined, or cannot reach Cassandra."}

  - name: a failover passes, and a member that stays out of reach does not
    interval: 1m
    input_series:
      - {series: 'hss_members_unreachable{instance="a"}', values: 0 1x10}
      - {series: 'hss_members_unreachable{instance="b"}', values: 0 1 0x10}
    alert_rule_test:
      - {eval_time: 1m, alertname: HssMemberUnreachable}
      - eval_time: 2m
        alertname: HssMemberUnreachable
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a cannot reach a member, which has not been put out either."}

  - name: a shard that stays unserved is reported, and a clock before it reaches the limit
    interval: 1m
    input_series:
      - {series: 'hss_shards_unserved{instance="a"}', values: 0 3x10}
      - {series: 'hss_shards_unserved{instance="b"}', values: 0 3 0x10}
      - {series: 'hss_clock_skew_seconds{instance="a"}', values: 0.1x11}
      - {series: 'hss_clock_skew_seconds{instance="b"}', values: 0.7x11}
    alert_rule_test:
      - eval_time: 2m
        alertname: HssShardsUnserved
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a finds no node for some shards, and refuses their users."}
      - eval_time: 2m
        alertname: HssClocksApart
        exp_alerts:
          - exp_labels: {severity: warning, instance: b}
            exp_annotations: {summary: "The clock of b is over 0.5 s from another member's. The limit is 1 s."}

  - name: a node that sees fewer members than are ready is split off
    interval: 1m
    input_series:
      - {series: 'hss_members{instance="a"}', values: 2 2 2 1x10}
      - {series: 'hss_members{instance="b"}', values: 2x13}
      - {series: 'hss_ready{instance="a"}', values: 1x13}
      - {series: 'hss_ready{instance="b"}', values: 1x13}
    alert_rule_test:
      - {eval_time: 2m, alertname: HssClusterSplit}
      - eval_time: 6m
        alertname: HssClusterSplit
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a is not in one cluster with all the nodes that are ready."}

  - name: the HSS's own failures count, and unknown users and the servers' failures do not
    interval: 1m
    input_series:
      - {series: 'hss_requests_total{instance="a", command="Sh-Pull", result="2001"}', values: 0+1000x20}
      - {series: 'hss_requests_total{instance="a", command="Sh-Pull", result="3004"}', values: 0x5 20+20x15}
      - {series: 'hss_requests_total{instance="b", command="Sh-Pull", result="E5001"}', values: 0+1000x20}
      - {series: 'hss_requests_total{instance="b", command="Sh-Notif", result="5012"}', values: 0+1000x20}
      - {series: 'hss_requests_total{instance="b", command="S6a-IDR", result="5012"}', values: 0+1000x20}
    alert_rule_test:
      - {eval_time: 5m, alertname: HssRequestsFailing}
      - eval_time: 18m
        alertname: HssRequestsFailing
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a fails over 1% of its requests. hss trace --refusals says why."}

  - name: one burst is no overload
    interval: 1m
    input_series:
      - {series: 'hss_overload_refusals_total{instance="a"}', values: 0+10x10}
      - {series: 'hss_overload_refusals_total{instance="b"}', values: 0 500x10}
    alert_rule_test:
      - {eval_time: 4m, alertname: HssOverloaded}
      - eval_time: 8m
        alertname: HssOverloaded
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a has been refusing requests for overload. Add a node."}

  - name: five slow requests in a hundred are too many, and five in a thousand are not
    interval: 1m
    input_series:
      - {series: 'hss_request_duration_seconds_bucket{instance="a", command="Sh-Pull", le="0.25"}', values: 0+950x15}
      - {series: 'hss_request_duration_seconds_bucket{instance="a", command="Sh-Pull", le="0.5"}', values: 0+1000x15}
      - {series: 'hss_request_duration_seconds_bucket{instance="a", command="Sh-Pull", le="+Inf"}', values: 0+1000x15}
      - {series: 'hss_request_duration_seconds_bucket{instance="b", command="Sh-Pull", le="0.25"}', values: 0+995x15}
      - {series: 'hss_request_duration_seconds_bucket{instance="b", command="Sh-Pull", le="0.5"}', values: 0+1000x15}
      - {series: 'hss_request_duration_seconds_bucket{instance="b", command="Sh-Pull", le="+Inf"}', values: 0+1000x15}
    alert_rule_test:
      - {eval_time: 5m, alertname: HssRequestsSlow}
      - eval_time: 13m
        alertname: HssRequestsSlow
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a takes over 250 ms for 1% of its requests."}

  - name: only failed appends count
    interval: 1m
    input_series:
      - {series: 'hss_journal_append_duration_seconds_count{instance="a", outcome="failed"}', values: 0+1x10}
      - {series: 'hss_journal_append_duration_seconds_count{instance="b", outcome="written"}', values: 0+9x10}
    alert_rule_test:
      - {eval_time: 2m, alertname: HssJournalFailing}
      - eval_time: 6m
        alertname: HssJournalFailing
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, outcome: failed}
            exp_annotations: {summary: "a keeps failing to write to Cassandra."}

  - name: all nodes see the same parked notification, and it is reported once
    interval: 1m
    input_series:
      - {series: 'hss_notifications_oldest_seconds{instance="a", state="parked"}', values: 600+60x15}
      - {series: 'hss_notifications_oldest_seconds{instance="b", state="parked"}', values: 600+60x15}
    alert_rule_test:
      - {eval_time: 8m, alertname: HssNotificationsWaiting}
      - eval_time: 12m
        alertname: HssNotificationsWaiting
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A notification has waited for over 15 minutes. Its server is away or does not take it."}

  - name: six seconds of lag are usual
    interval: 1m
    input_series:
      - {series: 'hss_projection_lag_seconds{instance="a"}', values: 6+60x10}
      - {series: 'hss_projection_lag_seconds{instance="b"}', values: 6x10}
    alert_rule_test:
      - {eval_time: 4m, alertname: HssProjectionLagging}
      - eval_time: 7m
        alertname: HssProjectionLagging
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a is over a minute behind in following up changes."}

  - name: a webhook that stays behind is reported, also when another node takes it over
    interval: 1m
    input_series:
      - {series: 'hss_webhooks_longest_backlog_seconds{instance="a"}', values: 0+60x18 0x10}
      - {series: 'hss_webhooks_longest_backlog_seconds{instance="b"}', values: 0x18 1140+60x10}
    alert_rule_test:
      - {eval_time: 15m, alertname: HssWebhookBehind}
      - eval_time: 22m
        alertname: HssWebhookBehind
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A webhook is over 15 minutes behind. hss_webhook_backlog_seconds names it, and the log says why."}

  - name: a peer that keeps knocking is reported, and one that gives up is not
    interval: 1m
    input_series:
      - {series: 'hss_connections_turned_away_total{instance="a"}', values: 0+2x20}
      - {series: 'hss_connections_turned_away_total{instance="b"}', values: 0 3x20}
    alert_rule_test:
      - {eval_time: 10m, alertname: HssPeerTurnedAway}
      - eval_time: 18m
        alertname: HssPeerTurnedAway
        exp_alerts:
          - exp_labels: {severity: info, instance: a}
            exp_annotations: {summary: "a keeps turning a peer away. hss trace --refusals names it."}

  - name: a third of the time in pauses is too much, and a twentieth is not
    interval: 1m
    input_series:
      - {series: 'jvm_gc_pause_seconds_sum{job="shardhss", instance="a"}', values: 0+20x15}
      - {series: 'jvm_gc_pause_seconds_sum{job="shardhss", instance="b"}', values: 0+3x15}
    alert_rule_test:
      - {eval_time: 4m, alertname: HssCollectingGarbage}
      - eval_time: 12m
        alertname: HssCollectingGarbage
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a is paused for over a fifth of its time. Give it more heap."}

  - name: a cluster that was never backed up is overdue, also while one node cannot tell
    interval: 5m
    input_series:
      - {series: 'hss_backup_timestamp_seconds{instance="a"}', values: 0x330}
      - {series: 'hss_backup_timestamp_seconds{instance="b"}', values: NaN+0x330}
    alert_rule_test:
      - eval_time: 27h
        alertname: HssBackupOverdue
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "The cluster has no backup from the last 26 hours."}

  - name: a backup is overdue after 26 hours, until any node reports the next
    interval: 5m
    input_series:
      - {series: 'hss_backup_timestamp_seconds{instance="a"}', values: 7200x400}
      - {series: 'hss_backup_timestamp_seconds{instance="b"}', values: 7200x360 108000x40}
    alert_rule_test:
      - {eval_time: 28h, alertname: HssBackupOverdue}
      - eval_time: 29h
        alertname: HssBackupOverdue
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "The cluster has no backup from the last 26 hours."}
      - {eval_time: 31h, alertname: HssBackupOverdue}

  - name: a certificate with 13 days left is reported, and an authority with 15 is not
    interval: 1m
    input_series:
      - {series: 'hss_certificate_expiry_timestamp_seconds{instance="a", settings="http.tls", file="certificate"}', values: 1123200x20}
      - {series: 'hss_certificate_expiry_timestamp_seconds{instance="a", settings="cluster.tls", file="ca"}', values: 1296000x20}
    alert_rule_test:
      - eval_time: 16m
        alertname: HssCertificateExpiring
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, settings: http.tls, file: certificate}
            exp_annotations: {summary: "http.tls.certificate-file of a expires within 14 days."}

  - name: files may be wrong while they are being replaced, but not for five minutes
    interval: 1m
    input_series:
      - {series: 'hss_certificate_refused{instance="a", settings="http.tls"}', values: 0 1x10}
      - {series: 'hss_certificate_refused{instance="b", settings="http.tls"}', values: 0x4 1 1 1 0x4}
    alert_rule_test:
      - eval_time: 7m
        alertname: HssCertificateRefused
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, settings: http.tls}
            exp_annotations: {summary: "The new files of http.tls are wrong, and a would not start with them. Its log says why."}
