# Set `image` to where you pushed it, then:
#   kubectl create secret generic openshop --from-literal=token="$(openssl rand -hex 32)"
#   kubectl apply -f deploy/kubernetes.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: openshop
spec:
  selector:
    matchLabels: {app: openshop}
  strategy:
    rollingUpdate: {maxUnavailable: 0}
  template:
    metadata:
      labels: {app: openshop}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8080"}
    spec:
      # The Service below would otherwise be announced as OPENSHOP_PORT=tcp://...
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: openshop
          image: openshop:local  # or the name and tag in your registry
          ports:
            - {name: http, containerPort: 8080}
          env:
            # A CPU limit does not lower the number of processors that a pod sees.
            - {name: OPENSHOP_WORKERS, value: "2"}
            - {name: OPENSHOP_MEMORY, value: 1G}
            - {name: OPENSHOP_DRAIN_DELAY, value: "5"}
            - {name: OPENSHOP_GRACE, value: "20"}
            - name: OPENSHOP_TOKEN
              valueFrom:
                secretKeyRef: {name: openshop, key: token}
          resources:
            requests: {cpu: "1", memory: 512Mi}
            # At least OPENSHOP_MEMORY, 300 MiB, and 64 MiB for each worker.
            limits: {cpu: "2", memory: 1536Mi}
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            timeoutSeconds: 3
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 3
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
---
apiVersion: v1
kind: Service
metadata:
  name: openshop
spec:
  selector: {app: openshop}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: openshop
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: openshop}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: openshop
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: openshop}
