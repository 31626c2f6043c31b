# Two sets of values. Between them, each value of the released charts is other than its default.
image: {repository: registry.example.com/stacklife, tag: v1, pullPolicy: Always, pullSecrets: [pull]}
namespaces: [a, b]
defaultOutput:
  s3:
    endpoint: https://s3.example.com
    bucket: studies
    prefix: h2
    region: eu-1
    addressing: path
    caRef: {name: ca, key: ca.pem}
    secretRef: {name: s3}
limits:
  maxPoints: 1000000
  maxParallelism: 3
  allowedS3Endpoints: ["https://other.example.com"]
  allowedServiceAccounts: [a/solver]
  allowWorkloadIdentity: true
crds: {install: false}
replicas: 2
leaderElection: {leaseDuration: 1m}
metrics: {port: 9090, serviceMonitor: {enabled: true, interval: 1m, labels: {release: prometheus}}}
probes: {port: 9091}
logLevel: debug
extraArgs: [--stall-after=1m]
resources: {requests: {cpu: 100m, memory: 128Mi}, limits: {cpu: "2", memory: 1Gi}}
podLabels: {team: platform}
podAnnotations: {note: kept}
nodeSelector: {kubernetes.io/os: linux}
tolerations: [{operator: Exists}]
affinity: {podAntiAffinity: {requiredDuringSchedulingIgnoredDuringExecution: [{topologyKey: kubernetes.io/hostname}]}}
priorityClassName: high
---
# These turn off what the values above configure.
image: {digest: "sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"}
rbac: {userRoles: false}
leaderElection: {enabled: false}
metrics: {enabled: false}
