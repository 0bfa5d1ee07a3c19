apiVersion: v2
name: shardhss
description: A clustered 3GPP Home Subscriber Server, on a Cassandra that you provide.
type: application
version: 0.1.0
appVersion: 0.1.0
