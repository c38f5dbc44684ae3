apiVersion: v2
name: mianownik
description: Finds the concepts in a Kafka stream of Polish text and gives them in their dictionary form
type: application
version: 0.2.0
appVersion: "0.1.0"
kubeVersion: ">=1.27.0-0"
keywords: [polish, nlp, kafka, terminology]
