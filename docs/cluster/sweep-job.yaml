# Runs a sweep as an indexed Job, one shard a pod. docs/cluster.md says what the volume must hold.
apiVersion: batch/v1
kind: Job
metadata:
  name: sweep
spec:
  completionMode: Indexed
  completions: 8 # the same number as in --shard below
  parallelism: 4
  backoffLimit: 8
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: sweep
          image: aspnet:10.0 # any image of yours with a shell and the ASP.NET Core 10 runtime
          workingDir: /sweep
          command:
            - sh
            - -c
            - >-
              exec program/methodology sweep green.yaml --data market --vary max_weight=5%..20%:0.1%
              --shard auto/8 --out "shards/$JOB_COMPLETION_INDEX" --no-report
          resources:
            requests: { cpu: "2", memory: 2Gi }
            limits: { cpu: "2", memory: 2Gi }
          volumeMounts:
            - { name: sweep, mountPath: /sweep }
      volumes:
        - name: sweep
          persistentVolumeClaim: { claimName: sweep }
