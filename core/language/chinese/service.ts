export default {
  "raise the construct's `maxMemorySize`, which lowers this limit":
    '提高 CDK 构造的 `maxMemorySize`（是它降低了这个上限）',
  "raise the construct's `{0}` from {1} to at least {2} MB": '请把 CDK 构造的 `{0}` 从 {1} 提高到至少 {2} MB',
  "this folder holds everyone's files, so it cannot be checked as one set; put the tests and the request in a folder of their own":
    '这个文件夹里有所有人的文件，不能当作一套数据来检查；请把测试点和请求放进单独的文件夹',
  'the input is not known to be at fault: drop it again, or ask the operator to read the logs':
    '问题不一定出在输入上：请重新上传，或请管理员查看日志',
  "{0}. After a time-out, raise the construct's `maxMemorySize`, which limits the CPU too":
    '{0}。如果是超时，请调高构造的 `maxMemorySize`，它也限制了 CPU',
  'the service gave up after repeated errors or time-outs; {0}': '云端服务多次出错或处理超时，已经放弃；{0}',
  'the run that checks this set ended early ({0}); {1}': '这组测试数据的检查提前中止了（{0}）；{1}',
  'the metadata {0} is neither on nor off; write `true` or `false`':
    '元数据 {0} 既不表示开也不表示关；请写 `true` 或 `false`',
  "the service may not read this object; check its owner, its encryption key and the bucket's policy":
    '服务无权读取这个对象，请检查它的所有者、加密密钥和存储桶策略',
  "the service may not decrypt this object; enable its KMS key and grant the functions kms:Decrypt, or upload it with the bucket's own encryption":
    '服务无权解密这个对象；请启用它的 KMS 密钥并给函数授予 kms:Decrypt，或者改用存储桶自己的加密方式上传',
  'this object is archived in Glacier or an archive tier; restore it and copy it onto itself, or upload it as STANDARD':
    '这个对象存放在 Glacier 或归档层；请先还原再原地复制一次，或者以 STANDARD 存储类上传',
  'this object is encrypted with a customer-provided key (SSE-C), which the service does not have; upload it without one':
    '这个对象用客户提供的密钥（SSE-C）加密，服务没有这个密钥；请不带密钥重新上传',
  'the patterns to ignore make {0} bytes of metadata, and S3 allows {1}; name a folder, or use a wildcard':
    '要忽略的文件名共占 {0} 字节的元数据，而 S3 只允许 {1} 字节；请改写成文件夹名或通配符',
  '{0} in `ignore` cannot be decoded; percent-encode each pattern as UTF-8, as in `%E6%97%A7`':
    '`ignore` 里的 {0} 无法解码；请把每一项按 UTF-8 做百分号编码，例如 `%E6%97%A7`',
  '{0}, or send it through /jobs': '{0}；或者通过 /jobs 提交',
  '{0}; `curl -d` strips newlines, so use --data-binary': '{0}；`curl -d` 会去掉换行，请改用 --data-binary',
  'the archive or the request was deleted before the check had ended': '检查还没结束，压缩包或请求就被删除了',
  'the service gave up on this part of the set; drop the archive or the request again':
    '服务放弃了这组测试数据的这一部分；请重新上传压缩包或请求',
  'it was added, changed or deleted after the folder was listed; ask for the check again when the upload has ended':
    '列出文件夹之后，它被添加、修改或删除了；请等上传结束后重新请求检查',
  'this request names another folder or bucket, so it was copied here, perhaps before the tests were; when all of them are here, write a new request or run `p8888 submit` on this folder':
    '这个请求写的是另一个文件夹或存储桶，说明它是被复制过来的，那时测试数据可能还没复制完；请等数据齐全后写一个新的请求，或对这个文件夹运行 `p8888 submit`',
};
