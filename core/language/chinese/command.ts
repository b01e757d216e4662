export default {
  'cannot use {0}: {1}': '无法使用 {0}：{1}',
  'you do not have permission, or another program has it open': '没有权限，或者它正被别的程序占用',
  'the disk is full': '磁盘已满',
  'the file is larger than this disk or account allows': '文件超过了磁盘或账户允许的大小',
  'the disk is read-only': '磁盘是只读的',
  'there is a file where a folder is needed': '这里需要文件夹，却已有一个同名文件',
  'it is a folder': '它是一个文件夹',
  'there is no such file or folder': '文件或文件夹不存在',
  'its links form a loop': '它的链接形成了循环',
  'the name is too long': '名字太长',
  'the system reports the error {0}': '系统报错 {0}',
  'this command has no option {0}': '这个命令没有 {0} 选项',
  '{0} needs a value': '{0} 后面需要一个值',
  '{0} takes no value': '{0} 后面不能带值',
  'there is no such file: {0}': '文件不存在：{0}',
  '{0} (see p8888 --help)': '{0}（参见 p8888 --help）',
  FILE: '文件',
  'ARCHIVE|FOLDER': '压缩包|文件夹',
  FOLDER: '文件夹',
  PATTERN: '规则',
  'Solves Luogu P8888: the greatest energy of a two-player weapon battle.':
    '求解洛谷 P8888：小 A 和小 B 发射武器，最多能得到多少能量。',
  Usage: '用法',
  NAME: '桶名',
  PREFIX: '前缀',
  SECONDS: '秒数',
  Commands: '命令',
  'Solves each input, plain or gzip; with no file, reads standard input':
    '求解每个输入文件（纯文本或 gzip）；不给文件则读标准输入',
  'Checks every input of a zip, tar, tar.gz or folder against its answer file':
    '检查 zip、tar、tar.gz 或文件夹里的每个测试点，核对答案文件',
  'Checks a test set, and writes it as the zip that Luogu accepts': '检查一套数据，并打包成洛谷接受的 zip',
  "Uploads to a deployed solver's bucket, or checks a folder that is there, and waits for the result":
    '上传到已部署服务的存储桶，或者检查桶里已有的文件夹，并等待结果',
  Options: '选项',
  'Print the whole result, a rejected one too': '以 JSON 输出完整结果，出错时也输出',
  'Also give an optimal battle, second by second': '同时给出一种最优方案，逐秒列出',
  'Draw the battle into this file': '把方案画到这个文件里',
  'Leave out files that are not tests, by a name or a pattern as in .gitignore':
    '忽略不属于测试点的文件；可以写文件名，也可以用 .gitignore 的写法',
  'Let --out and --svg replace a file that p8888 did not write, but never an input':
    '允许 --out 和 --svg 覆盖不是 p8888 生成的文件，但绝不覆盖输入',
  'The language of messages and reports: en or zh': '提示和报告的语言：en 或 zh',
  "The solver's prefix in a shared bucket": '与别人共用存储桶时，服务所用的前缀',
  'How many seconds to wait for a result (default 900)': '等待结果的秒数（默认 900）',
  Examples: '示例',
  'Exit status': '退出码',
  'All is well': '一切正常',
  'An input was rejected, an answer differs, or a file of a set was not checked':
    '有输入不合法或无法读取、答案不一致，或者数据里有文件未检查',
  'Wrong usage, or a file of yours is in the way': '用法错误，或者输出位置上已有你自己的文件',
  'The environment failed': '运行环境出错',
  '{0} is an input of this command, and is never replaced; write somewhere else':
    '{0} 是这条命令的输入，绝不会被覆盖；请换一个输出位置',
  '{0} is a folder, where a file must go; move it, or write somewhere else':
    '{0} 是文件夹，而这里要写一个文件；请把它移走，或者换一个输出位置',
  '{0} is in the way, and {1}; move it, write somewhere else, or replace it with --force':
    '{0} 已经存在，{1}；请把它移走、换一个输出位置，或者加 --force 覆盖',
  'pack takes one archive or folder': 'pack 只接受一个压缩包或文件夹',
  'is not a file that p8888 wrote': '而且不是 p8888 生成的',
  'result.json is missing, which would show that p8888 wrote it':
    '而旁边缺少 result.json，无法确认它是不是 p8888 生成的',
  '{0} names a folder; add the name of the file to write': '{0} 表示文件夹；请在后面加上要生成的文件名',
  'Nothing was written: {0} still holds the results of an earlier run.':
    '没有写入任何文件：{0} 里仍是之前那次检查的结果。',
  '{0} came as one name; remove the \\ before the closing quote of a folder':
    '{0} 被当成了一个名字；请去掉文件夹名末尾、引号前面的 \\',
  'pack needs --out FILE.zip': 'pack 需要 --out 文件名.zip',
  'Wrote {0}': '已生成 {0}',
  'The earlier zip has a test that this one lacks, so it is kept as {0}':
    '原来的 zip 里有新 zip 所没有的测试点，已把它保留为 {0}',
  'To pack without such tests, add: {0}': '如果不需要这些测试点，可以加上：{0}',
  'Nothing was packed: {0}.': '没有打包：{0}。',
  'To pack without its settings, add: {0}': '如果不需要其中的设置，可以加上：{0}',
  '{0} {1}': '{0} 个{1}',
  '{0} [case|cases]: {1}': '共 {0} 个测试点：{1}',
  "To put the files in the judge's form: p8888 pack {0} --out upload.zip":
    '要把文件整理成评测要求的格式，请运行：p8888 pack {0} --out upload.zip',
  'Report: {0}': '报告：{0}',
  'Ignored: {0}': '已忽略：{0}',
  'Only if these files are not tests, leave them out by adding:':
    '如果确定这些文件都不属于测试点，可以加上下面的选项忽略它们：',
  'Tests to add: {0}': '建议添加的测试点：{0}',
  'Audit:': '错解分析：',
  'To catch {0}, add: {1} (answer {2})': '要卡掉错解{0}，可以添加：{1}（答案是 {2}）',
  'and {0} more; batch with --json or --out gives them all':
    '还有 {0} 条没有列出；给 batch 加上 --json 或 --out 可以看到全部',
  'warning: {0}': '警告：{0}',
  '{0} ({1}): {2}': '{0}（{1}）：{2}',
  '--svg takes one input': '使用 --svg 时只能给一个输入文件',
  '{0} is a folder; use p8888 batch': '{0} 是文件夹，请用 p8888 batch',
  'Type or paste the input, then Ctrl-D (on Windows, Ctrl-Z and Enter).':
    '请键入或粘贴输入，然后按 Ctrl-D（Windows 上按 Ctrl-Z 再回车）。',
  'submit needs a file or a folder': 'submit 需要一个文件或文件夹',
  'submit needs --bucket NAME, the BucketName output of the stack':
    'submit 需要 --bucket 桶名，也就是堆栈输出的 BucketName',
  '--timeout takes a number of seconds': '--timeout 后面应该是秒数',
  'p8888: timed out after {0} s; check that the solver is deployed on this bucket and prefix, or raise --timeout. The result will be at {1}':
    'p8888：等了 {0} 秒仍没有结果；请确认服务部署在这个存储桶和前缀上，或者调大 --timeout。结果将保存在 {1}',
  '--prefix must be folder names of ASCII letters, digits, "_", "-" and ".", up to 128 characters in all':
    '--prefix 必须是文件夹名，只能含英文字母、数字、“_”、“-”和“.”，总共不超过 128 个字符',
  '{0} is not a file or a folder': '{0} 既不是文件也不是文件夹',
  'the service would skip {0} as a hidden file or an answer file; rename it':
    '服务会把 {0} 当作隐藏文件或答案文件跳过，请给它改名',
  'no usable AWS credentials; run `aws configure` or `aws sso login`, or set AWS_PROFILE':
    '没有可用的 AWS 凭证；请运行 `aws configure` 或 `aws sso login`，或者设置 AWS_PROFILE',
  'no AWS region; set AWS_REGION, or run `aws configure`':
    '没有指定 AWS 区域；请设置 AWS_REGION，或者运行 `aws configure`',
  'the bucket {0} does not exist; use the BucketName output of the stack':
    '存储桶 {0} 不存在，请使用堆栈输出的 BucketName',
  'cannot reach S3 ({0}); check the network, AWS_REGION and AWS_ENDPOINT_URL':
    '连不上 S3（{0}），请检查网络、AWS_REGION 和 AWS_ENDPOINT_URL',
  'timed out': '连接超时',
  'the proxy {0} refused to connect to {1} (HTTP {2}); check its address and password, or set NO_PROXY':
    '代理 {0} 拒绝连接 {1}（HTTP {2}）；请检查代理的地址和密码，或者设置 NO_PROXY',
  'cannot reach S3 through the proxy {0} ({1}); check HTTPS_PROXY, HTTP_PROXY and NO_PROXY':
    '无法通过代理 {0} 连接 S3（{1}）；请检查 HTTPS_PROXY、HTTP_PROXY 和 NO_PROXY',
  '{0} is an object, not a folder, and the service skips it as a hidden file or an answer file':
    '{0} 是对象，不是文件夹；它是隐藏文件或答案文件，服务会跳过它',
  '{0} is an object, not a folder. It needs no request, and its result is at {1}':
    '{0} 是对象，不是文件夹。它不需要请求，结果在 {1}',
  'The results of {0} go to {1}': '{0} 的结果保存到 {1}',
  'batch needs an archive or a folder': 'batch 需要一个压缩包或文件夹',
  'Fail a set if an input has no answer file': '只要有输入缺少答案文件，就算不通过',
  "Refuse whatever a judge's validator would; for pack, a wrong total, subtask or size":
    '拒绝一切通不过评测数据校验的写法；用于 pack 时，拒绝总分、子任务或大小有问题的压缩包',
  'Nothing was packed, since --strict refuses such a zip.': '没有打包：--strict 不接受这样的压缩包。',
  'there is no command `{0}`; use solve, batch, pack, submit, status or retry':
    '没有 `{0}` 这个命令，可用的有 solve、batch、pack、submit、status 和 retry',
  "S3 refused access to {0} ({1}); you need the permissions that the construct's {2} gives":
    'S3 拒绝访问 {0}（{1}）；你需要 construct 的 {2} 所授予的权限',
  'the result does not say that {0} was applied, so it is not used; upgrade the stack to {1} with `npm run deploy`':
    '结果没有表明 {0} 已生效，因此不予采用；请用 `npm run deploy` 把堆栈升级到 {1}',
  'it has no result: it came before the trigger, its event was lost, or it is still in the queue':
    '没有结果：它上传时还没有触发器，或者事件已丢失，或者仍在排队',
  'its result is about an earlier upload': '现有结果对应的是更早的一次上传',
  'the folder has changed since it was checked': '文件夹在检查之后有变动',
  'its result.json cannot be read: it is archived, or p8888 did not write it':
    '无法读取它的 result.json：该文件已归档，或者不是 p8888 写的',
  'give one folder of the bucket, such as s3://BUCKET/inbox/': '请给出存储桶中的一个文件夹，例如 `s3://BUCKET/inbox/`',
  'not-ok': '未通过',
  pending: '进行中',
  missing: '无结果',
  stale: '已过时',
  'its run has not ended': '检查尚未结束',
  '{0} (see {1})': '{0}（见 {1}）',
  '{0} [upload|uploads]': '{0} 个上传',
  "{0} has no uploads that get a result; check the folder's name, or use `p8888 submit` for a folder of tests":
    '{0} 中没有会产生结果的上传；请核对文件夹名，若是测试数据文件夹，请用 `p8888 submit`',
  'Not counted: {0} hidden or answer [file|files], which get no result.':
    '未计入：{0} 个隐藏文件或答案文件，它们不产生结果。',
  'To have the missing, stale and failed ones solved again: {0}': '重新求解无结果、已过时和失败的上传：{0}',
  '{0} [result|results] [is|are] from an earlier release. To have those solved again: {1} --before {2}':
    '{0} 个结果出自较早的版本。重新求解它们：{1} --before {2}',
  '{0} [upload|uploads]: {1}': '共 {0} 个上传：{1}',
  'S3 copies at most 5 GB; upload it again': 'S3 最多只能复制 5 GB；请重新上传',
  'it is archived; restore it, and copy it onto itself as STANDARD':
    '它已归档；请先还原，再以 `STANDARD` 存储类别原地复制',
  'S3 does not return all of its metadata, so a copy would lose some; upload it again':
    'S3 没有返回它的全部元数据，复制会造成丢失；请重新上传',
  'S3 answered {0} ({1}: {2})': 'S3 返回 {0}（{1}：{2}）',
  '--before takes a release, such as 0.8.0': '--before 后面应是版本号，例如 0.8.0',
  "{0} [upload|uploads] got no new result in {1} s; check the stack's trigger, or raise --timeout":
    '{0} 个上传在 {1} 秒内没有得到新结果；请检查堆栈的触发器，或加大 --timeout',
  'the stack is older than {0}, and so are the new results; upgrade it with `npm run deploy`':
    '堆栈的版本低于 {0}，新结果也是如此；请用 `npm run deploy` 升级',
  'reading results': '正在读取结果',
  'would retry {0}': '将重试 {0}',
  copying: '正在复制',
  'cannot copy {0}: {1}': '无法复制 {0}：{1}',
  'waiting for results': '正在等待结果',
  RELEASE: '版本',
  'Says whether every upload in the bucket is done and right': '查看存储桶中的每个上传是否都已完成且正确',
  'Has each missing, stale or failed upload solved again, and waits': '重新求解无结果、已过时或失败的上传，并等待完成',
  'Where to save result.json and the reports; for pack, the zip; for status, status.csv':
    'result.json 和报告的保存位置；pack 保存 zip，status 保存 status.csv',
  'Also retry the results of releases before this one': '出自更早版本的结果也一并重试',
  'Only name what retry would do': '只列出 retry 将重试的上传',
  '{0} solved': '{0} 个已完成',
  '{0} must be an HTTP proxy, such as http://127.0.0.1:7890; percent-encode any #, / or ? in its password':
    '{0} 必须是 HTTP 代理，例如 http://127.0.0.1:7890；密码中的 #、/ 和 ? 要用百分号编码',
  'the AWS profile needs an MFA code (`mfa_serial`); run this in a terminal, or set the variables that `aws configure export-credentials --format env` prints':
    '这个 AWS 配置需要 MFA 验证码（`mfa_serial`）；请在终端中运行，或设置 `aws configure export-credentials --format env` 输出的环境变量',
  'MFA code for {0}: ': '{0} 的 MFA 验证码：',
  'the certificate of S3 is not trusted ({0}); if your network has its own, set AWS_CA_BUNDLE to that file':
    'S3 的证书不受信任（{0}）；如果你的网络使用自己的证书，请把 AWS_CA_BUNDLE 设为该文件',
};
