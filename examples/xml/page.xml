<?xml version="1.0" encoding="UTF-8"?>
<!-- A link inside a link, and a script: work for ../sanitiser.yaml. -->
<div>
  <link>
    <div>
      <text/>
      <link><text/></link>
    </div>
  </link>
  <script><text/></script>
</div>
