<?xml version="1.0" encoding="UTF-8"?>
<!-- The S3 server of cluster-test. All is stated, so the client looks nothing up elsewhere. -->
<configuration>
  <property><name>fs.s3a.endpoint</name><value>http://127.0.0.1:S3_PORT</value></property>
  <property><name>fs.s3a.endpoint.region</name><value>us-east-1</value></property>
  <property><name>fs.s3a.cross.region.access.enabled</name><value>false</value></property>
  <property><name>fs.s3a.path.style.access</name><value>true</value></property>
  <property><name>fs.s3a.connection.ssl.enabled</name><value>false</value></property>
  <property><name>fs.s3a.aws.credentials.provider</name><value>org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider</value></property>
  <property><name>fs.s3a.access.key</name><value>dummy</value></property>
  <property><name>fs.s3a.secret.key</name><value>dummy-secret</value></property>
</configuration>
